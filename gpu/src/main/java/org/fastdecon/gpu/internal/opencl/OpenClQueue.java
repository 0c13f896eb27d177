package org.fastdecon.gpu.internal.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.opencl.OpenClContext.ClKernel;
import org.fastdecon.gpu.internal.opencl.OpenClContext.ClMemory;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** An in-order OpenCL command queue. */
record OpenClQueue(cl_command_queue queue, ClCalls calls) implements CommandQueue {
  @Override
  public Window map(Memory memory, int bytes, Access access) {
    cl_mem handle = ((ClMemory) memory).handle();
    long flags = access == Access.READ ? CL.CL_MAP_READ : CL.CL_MAP_WRITE_INVALIDATE_REGION;
    return new Window() {
      private @Nullable ByteBuffer mapped;

      // For each map that does not block, JOCL wakes a thread of its own to wait for it.
      @Override
      public ByteBuffer bytes() {
        if (mapped == null) {
          mapped =
              calls
                  .create(
                      "running kernels, or mapping their result,",
                      status ->
                          CL.clEnqueueMapBuffer(
                              queue, handle, true, flags, 0, bytes, 0, null, null, status))
                  .order(ByteOrder.nativeOrder());
        }
        return mapped;
      }

      @Override
      public void close() {
        if (mapped != null) {
          calls.check(
              "unmapping a buffer",
              () -> CL.clEnqueueUnmapMemObject(queue, handle, bytes(), 0, null, null));
        }
      }
    };
  }

  /** One trip to the device, where a window takes two. */
  @Override
  public int readInt(Memory memory, int index) {

    // An array would stay pinned, and stop the garbage collector, for as long as the kernels run.
    ByteBuffer direct = ByteBuffer.allocateDirect(Integer.BYTES).order(ByteOrder.nativeOrder());
    calls.check(
        "running kernels",
        () ->
            CL.clEnqueueReadBuffer(
                queue,
                ((ClMemory) memory).handle(),
                true,
                (long) index * Integer.BYTES,
                Integer.BYTES,
                Pointer.to(direct),
                0,
                null,
                null));
    return direct.getInt(0);
  }

  @Override
  public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {
    ClKernel built = (ClKernel) kernel;
    for (int index = 0; index < arguments.size(); index++) {
      int place = index;
      Object argument = arguments.get(index);
      calls.check(
          "setting an argument",
          () ->
              argument instanceof ClMemory memory
                  ? CL.clSetKernelArg(
                      built.handle(), place, Sizeof.cl_mem, Pointer.to(memory.handle()))
                  : CL.clSetKernelArg(
                      built.handle(),
                      place,
                      Sizeof.cl_int,
                      Pointer.to(new int[] {(Integer) argument})));
    }
    long[] global = {(long) groups * groupSize};
    long[] local = {groupSize};
    calls.check(
        built.name(),
        () ->
            CL.clEnqueueNDRangeKernel(
                queue, built.handle(), 1, null, global, local, 0, null, null));
  }

  @Override
  public void flush() {
    calls.check("starting kernels", () -> CL.clFlush(queue));
  }

  @Override
  public void finish() {
    calls.check("running kernels", () -> CL.clFinish(queue));
  }
}
