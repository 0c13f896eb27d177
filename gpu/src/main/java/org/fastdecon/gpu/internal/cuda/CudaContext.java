package org.fastdecon.gpu.internal.cuda;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUevent;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Staging;
import org.fastdecon.kernels.internal.KernelSource;
import org.jspecify.annotations.Nullable;

/**
 * A share in a card's primary context, which a host program that uses CUDA has too. It is current
 * only during each call: any thread may make the next, and may have a context of its own.
 */
final class CudaContext implements Context {
  record CuKernel(CUfunction handle, String name, int groupLimit) implements Kernel {}

  final class CuMemory implements Memory {
    final CUdeviceptr handle = new CUdeviceptr();
    private final long bytes;

    CuMemory(long bytes) {
      this.bytes = bytes;
      check("allocating " + bytes + " bytes", () -> JCudaDriver.cuMemAlloc(handle, bytes));
    }

    @Override
    public long bytes() {
      return bytes;
    }

    @Override
    public void close() {
      // Unlike OpenCL, CUDA does not keep memory alive for the commands that still use it.
      release(JCudaDriver::cuCtxSynchronize);
      release(() -> JCudaDriver.cuMemFree(handle));
    }
  }

  private final CuCalls calls;
  private final Toolchain toolchain;
  private final CUdevice device;
  private final CUcontext context = new CUcontext();
  private final Deque<IntSupplier> releases = new ArrayDeque<>();
  private final Map<KernelSource, byte[]> compiled = new ConcurrentHashMap<>();
  private final Staging staging = new Staging(Staging.WINDOW_BYTES, this::pinned);
  private @Nullable CUevent origin;
  private boolean closed;

  CudaContext(CUdevice device, Card card, Toolchains toolchains) {
    calls = new CuCalls(card.label());
    this.device = device;
    calls.check("creating a context", () -> JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
    try {
      // The driver may still refuse what a compiler makes.
      toolchain =
          toolchains.first(card, each -> load(Toolchains.SAMPLE, each.image(Toolchains.SAMPLE)));
    } catch (DeviceException failure) {
      close();
      throw failure;
    }
  }

  @Override
  public Memory allocate(long bytes) {
    return new CuMemory(bytes);
  }

  @Override
  public Kernel build(KernelSource source) {
    byte[] image = compiled.remove(source);
    return load(source, image == null ? toolchain.image(source) : image);
  }

  @Override
  public void compileAhead(List<KernelSource> sources) {
    Workers.forRuns(
        sources.size(),
        (start, end) -> {
          for (KernelSource source : sources.subList(start, end)) {
            if (!compiled.containsKey(source)) {
              compiled.put(source, toolchain.image(source));
            }
          }
        });
  }

  @Override
  public String compiler() {
    return toolchain.compiler().name() + " " + toolchain.target().option();
  }

  private Kernel load(KernelSource source, byte[] image) {
    String doing = "loading " + source.name();
    CUmodule module = new CUmodule();
    check(doing, () -> JCudaDriver.cuModuleLoadData(module, image));
    releases.push(() -> JCudaDriver.cuModuleUnload(module));
    CUfunction function = new CUfunction();
    check(doing, () -> JCudaDriver.cuModuleGetFunction(function, module, source.name()));
    int[] limit = {0};
    check(
        doing,
        () ->
            JCudaDriver.cuFuncGetAttribute(
                limit, CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, function));
    return new CuKernel(function, source.name(), limit[0]);
  }

  @Override
  public CommandQueue newQueue() {
    CUstream stream = new CUstream();
    check(
        "creating a stream",
        () -> JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    releases.push(() -> JCudaDriver.cuStreamDestroy(stream));
    return new CudaStream(this, stream, staging);
  }

  /**
   * WSL 2 and containers often refuse to pin, and the driver then copies through its own buffer.
   */
  private ByteBuffer pinned(int bytes) {
    Pointer pointer = new Pointer();
    try {
      check("pinning host memory", () -> JCudaDriver.cuMemHostAlloc(pointer, bytes, 0));
    } catch (DeviceException refused) {
      return ByteBuffer.allocateDirect(bytes);
    }
    releases.push(() -> JCudaDriver.cuMemFreeHost(pointer));
    return pointer.getByteBuffer(0, bytes);
  }

  /** Returns the event from which all streams count their times. The first to ask records it. */
  CUevent origin(CUstream stream) {
    if (origin == null) {
      origin =
          LaunchEvents.recorded(
              this, stream, event -> releases.push(() -> JCudaDriver.cuEventDestroy(event)));
      check("timing kernels", () -> JCudaDriver.cuStreamSynchronize(stream));
    }
    return origin;
  }

  void check(String doing, IntSupplier call) {
    calls.check(doing, () -> inContext(call));
  }

  void release(IntSupplier call) {
    CuCalls.release(() -> inContext(call));
  }

  private int inContext(IntSupplier call) {
    int pushed = JCudaDriver.cuCtxPushCurrent(context);
    if (pushed != CUresult.CUDA_SUCCESS) {
      return pushed;
    }
    try {
      return call.getAsInt();
    } finally {
      CuCalls.release(() -> JCudaDriver.cuCtxPopCurrent(new CUcontext()));
    }
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      release(releases.pop());
    }
    // A second release would take the share of another backend, or of the host program.
    if (!closed) {
      closed = true;
      CuCalls.release(() -> JCudaDriver.cuDevicePrimaryCtxRelease(device));
    }
  }
}
