package org.fastdecon.gpu.internal.opencl;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Supplier;
import org.fastdecon.core.Device;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Span;
import org.fastdecon.gpu.internal.driver.Staging;
import org.fastdecon.gpu.internal.opencl.OpenClContext.ClKernel;
import org.fastdecon.gpu.internal.opencl.OpenClContext.ClMemory;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** An in-order OpenCL command queue. */
final class OpenClQueue implements CommandQueue {
  /**
   * What lies between the host and the device's memory, and the largest windows that are copies
   * there. Larger ones are mapped. A copy takes one trip to the device where a mapping takes two,
   * and an upload needs no wait at all.
   */
  enum Link {
    NONE(1 << 16, 1 << 16),
    SHARED_MEMORY(4 << 20, 1 << 16),
    BUS(Staging.WINDOW_BYTES, Staging.WINDOW_BYTES);

    final int mostUploaded;
    final int mostDownloaded;

    Link(int mostUploaded, int mostDownloaded) {
      this.mostUploaded = mostUploaded;
      this.mostDownloaded = mostDownloaded;
    }

    static Link of(ClDevice device) {
      return device.kind() == Device.Kind.CPU ? NONE : device.sharesMemory() ? SHARED_MEMORY : BUS;
    }
  }

  private final cl_command_queue plain;

  /** Profiling may slow each launch down, so a second queue takes over while kernels are timed. */
  private final Supplier<cl_command_queue> profilingOpener;

  private @Nullable cl_command_queue profiling;
  private @Nullable KernelEvents timed;
  private cl_command_queue queue;
  private final ClCalls calls;
  private final PendingEvents pending;
  private final Link link;
  private final Staging staging;

  OpenClQueue(
      cl_command_queue queue,
      Supplier<cl_command_queue> profilingOpener,
      ClCalls calls,
      PendingEvents pending,
      Link link,
      Staging staging) {
    this.plain = queue;
    this.queue = queue;
    this.profilingOpener = profilingOpener;
    this.calls = calls;
    this.pending = pending;
    this.link = link;
    this.staging = staging;
  }

  @Override
  public Window map(Memory memory, int offset, int bytes, Access access) {
    cl_mem handle = ((ClMemory) memory).handle();
    if (bytes > (access == Access.READ ? link.mostDownloaded : link.mostUploaded)) {
      return mapped(handle, offset, bytes, access);
    }
    return staging.open(
        this,
        bytes,
        access,
        host ->
            calls.check(
                access == Access.READ ? "downloading" : "uploading",
                () -> UnwatchedCalls.copy(queue, handle, offset, host, access)));
  }

  @Override
  public int windowBytes() {
    return link == Link.BUS ? Staging.WINDOW_BYTES : Integer.MAX_VALUE;
  }

  private Window mapped(cl_mem memory, int offset, int bytes, Access access) {
    long flags = access == Access.READ ? CL.CL_MAP_READ : CL.CL_MAP_WRITE_INVALIDATE_REGION;
    cl_event event = pending.next();
    ByteBuffer mapped =
        calls.create(
            "mapping a buffer",
            status ->
                CL.clEnqueueMapBuffer(
                    queue, memory, false, flags, offset, bytes, 0, null, event, status));
    pending.add(event);
    return new Window() {
      @Override
      public ByteBuffer bytes() {
        finish();
        return mapped.order(ByteOrder.nativeOrder());
      }

      @Override
      public void close() {
        calls.check("unmapping a buffer", () -> UnwatchedCalls.unmap(queue, memory, mapped));
      }
    };
  }

  @Override
  public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {
    ClKernel built = (ClKernel) kernel;
    for (int index = 0; index < arguments.size(); index++) {
      Object argument = arguments.get(index);
      if (!argument.equals(built.arguments().get(index))) {
        set(built.handle(), index, argument);
        built.arguments().put(index, argument);
      }
    }
    long[] global = {(long) groups * groupSize};
    long[] local = {groupSize};
    cl_event event = timed == null ? pending.next() : new cl_event();
    calls.check(
        built.name(),
        () ->
            CL.clEnqueueNDRangeKernel(
                queue, built.handle(), 1, null, global, local, 0, null, event));
    if (timed == null) {
      pending.add(event);
    } else {
      timed.add(requireNonNull(event));
    }
  }

  private void set(cl_kernel kernel, int index, Object argument) {
    calls.check(
        "setting an argument",
        () ->
            argument instanceof ClMemory memory
                ? CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(memory.handle()))
                : CL.clSetKernelArg(
                    kernel, index, Sizeof.cl_int, Pointer.to(new int[] {(Integer) argument})));
  }

  @Override
  public void flush() {
    calls.check("starting kernels", () -> CL.clFlush(queue));
  }

  @Override
  public void finish() {
    calls.check("running kernels", () -> CL.clFinish(queue));
    staging.settle(this);
    pending.settle();
  }

  @Override
  public void startTiming() {
    finish();
    if (profiling == null) {
      profiling = profilingOpener.get();
    }
    queue = profiling;
    timed = new KernelEvents(calls);
  }

  @Override
  public List<Span> stopTiming() {
    try (KernelEvents events = timed) {
      finish();
      return events == null ? List.of() : events.spans();
    } finally {
      queue = plain;
      timed = null;
    }
  }
}
