package org.fastdecon.gpu.internal.opencl;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.fastdecon.core.Device;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Staging;
import org.fastdecon.kernels.internal.KernelSource;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/** An OpenCL context on one device. */
final class OpenClContext implements Context {
  record ClMemory(cl_mem handle, long bytes) implements Memory {
    @Override
    public void close() {
      ClCalls.status(() -> CL.clReleaseMemObject(handle));
    }
  }

  /**
   * A kernel keeps its arguments from launch to launch; {@code arguments} are those that it has.
   */
  record ClKernel(cl_kernel handle, String name, int groupLimit, Map<Integer, Object> arguments)
      implements Kernel {}

  private final cl_device_id device;
  private final ClCalls calls;
  private final String identity;
  private final OpenClQueue.Link link;
  private final Staging staging;
  private final cl_context context;

  /** A GPU's driver can. PoCL compiles under one lock, and Oclgrind crashes on a second thread. */
  private final boolean compilesSideBySide;

  /** The programs that were compiled ahead, and have no kernel yet. */
  private final Map<KernelSource, cl_program> compiled = new ConcurrentHashMap<>();

  private final Deque<IntSupplier> releases = new ArrayDeque<>();

  OpenClContext(ClDevice described, ClCalls calls) {
    this.link = OpenClQueue.Link.of(described);
    this.staging =
        new Staging(
            link.mostUploaded,
            link == OpenClQueue.Link.BUS ? this::pinned : ByteBuffer::allocateDirect);
    this.identity = described.name() + " " + described.driver();
    this.device = described.device();
    this.calls = calls;
    this.compilesSideBySide = described.kind() == Device.Kind.GPU;
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, described.platform());
    context =
        calls.create(
            "creating a context",
            status ->
                CL.clCreateContext(properties, 1, new cl_device_id[] {device}, null, null, status));
    releases.push(() -> CL.clReleaseContext(context));
  }

  @Override
  public Memory allocate(long bytes) {
    return new ClMemory(
        calls.create(
            "allocating " + bytes + " bytes",
            status -> CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, status)),
        bytes);
  }

  @Override
  public Kernel build(KernelSource source) {
    String doing = "building " + source.name();
    cl_program ready = compiled.remove(source);
    cl_program program = ready == null ? programs().build(source) : ready;
    releases.push(() -> CL.clReleaseProgram(program));
    cl_kernel kernel =
        calls.create(doing, status -> CL.clCreateKernel(program, source.name(), status));
    releases.push(() -> CL.clReleaseKernel(kernel));
    long[] limit = {0};
    calls.check(
        doing,
        () ->
            CL.clGetKernelWorkGroupInfo(
                kernel,
                device,
                CL.CL_KERNEL_WORK_GROUP_SIZE,
                Sizeof.size_t,
                Pointer.to(limit),
                null));
    return new ClKernel(kernel, source.name(), (int) limit[0], new HashMap<>());
  }

  @Override
  public void compileAhead(List<KernelSource> sources) {
    if (!compilesSideBySide) {
      return;
    }
    Workers.forRuns(
        sources.size(),
        (start, end) -> {
          for (KernelSource source : sources.subList(start, end)) {
            if (!compiled.containsKey(source)) {
              compiled.put(source, programs().build(source));
            }
          }
        });
  }

  private ClPrograms programs() {
    return new ClPrograms(context, device, calls, identity);
  }

  @Override
  public CommandQueue newQueue() {
    cl_command_queue queue = createQueue(0);
    PendingEvents pending = new PendingEvents(calls, link != OpenClQueue.Link.NONE);
    releases.push(
        () -> {
          pending.release();
          return CL.CL_SUCCESS;
        });
    return new OpenClQueue(
        queue, () -> createQueue(CL.CL_QUEUE_PROFILING_ENABLE), calls, pending, link, staging);
  }

  /** OpenCL has no call that pins, but drivers pin a buffer that they allocate on the host. */
  private ByteBuffer pinned(int bytes) {
    String doing = "pinning host memory";
    cl_mem memory =
        calls.create(
            doing,
            status -> CL.clCreateBuffer(context, CL.CL_MEM_ALLOC_HOST_PTR, bytes, null, status));
    releases.push(() -> CL.clReleaseMemObject(memory));
    cl_command_queue queue = createQueue(0);
    long flags = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
    ByteBuffer mapped =
        calls.create(
            doing,
            status ->
                CL.clEnqueueMapBuffer(queue, memory, true, flags, 0, bytes, 0, null, null, status));
    releases.push(() -> CL.clFinish(queue));
    releases.push(() -> UnwatchedCalls.unmap(queue, memory, mapped));
    return mapped;
  }

  @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0, which Apple's drivers lack.
  private cl_command_queue createQueue(long properties) {
    cl_command_queue queue =
        calls.create(
            "creating a queue",
            status -> CL.clCreateCommandQueue(context, device, properties, status));
    releases.push(() -> CL.clReleaseCommandQueue(queue));
    return queue;
  }

  @Override
  public void close() {
    compiled.values().forEach(program -> ClCalls.status(() -> CL.clReleaseProgram(program)));
    compiled.clear();
    while (!releases.isEmpty()) {
      ClCalls.status(releases.pop());
    }
  }
}
