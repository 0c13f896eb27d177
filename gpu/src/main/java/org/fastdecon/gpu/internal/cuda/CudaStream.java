package org.fastdecon.gpu.internal.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntSupplier;
import jcuda.NativePointerObject;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import org.fastdecon.gpu.internal.cuda.CudaContext.CuKernel;
import org.fastdecon.gpu.internal.cuda.CudaContext.CuMemory;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Span;
import org.fastdecon.gpu.internal.driver.Staging;
import org.jspecify.annotations.Nullable;

/** A CUDA stream. Its windows are copies in the host's memory. */
final class CudaStream implements CommandQueue {
  /** JCuda shows an address only to a pointer's subclasses. */
  private static final class Address extends Pointer {
    Address(Pointer pointer) {
      super(pointer);
    }

    long value() {
      return getNativePointer() + getByteOffset();
    }
  }

  private final CudaContext context;
  private final CUstream stream;
  private final Staging staging;
  private final ByteBuffer parameters =
      ByteBuffer.allocateDirect(512).order(ByteOrder.nativeOrder());
  private final ByteBuffer parameterSize =
      ByteBuffer.allocateDirect(Long.BYTES).order(ByteOrder.nativeOrder());

  /** Whether the stream has had a command since it was last waited for. */
  private boolean busy;

  private @Nullable LaunchEvents timed;

  CudaStream(CudaContext context, CUstream stream, Staging staging) {
    this.staging = staging;
    this.context = context;
    this.stream = stream;
  }

  @Override
  public Window map(Memory memory, int offset, int bytes, Access access) {
    CUdeviceptr device = ((CuMemory) memory).handle.withByteOffset(offset);
    return staging.open(
        this,
        bytes,
        access,
        view -> {
          Pointer host = Pointer.toBuffer(view);
          if (access == Access.READ) {
            enqueue(
                "downloading", () -> JCudaDriver.cuMemcpyDtoHAsync(host, device, bytes, stream));
          } else {
            enqueue("uploading", () -> JCudaDriver.cuMemcpyHtoDAsync(device, host, bytes, stream));
          }
        });
  }

  /**
   * The arguments go as one block, whose size the driver can check; single ones it takes on trust.
   */
  @Override
  public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {
    parameters.clear();
    for (Object argument : arguments) {
      if (argument instanceof CuMemory memory) {
        parameters.position(parameters.position() + parameters.position() % Long.BYTES);
        parameters.putLong(new Address(memory.handle).value());
      } else {
        parameters.putInt((Integer) argument);
      }
    }
    parameterSize.putLong(0, parameters.position());
    NativePointerObject[] extra = {
      JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER, Pointer.to(parameters),
      JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE, Pointer.to(parameterSize),
      JCudaDriver.CU_LAUNCH_PARAM_END
    };
    CuKernel built = (CuKernel) kernel;
    Runnable launch =
        () ->
            enqueue(
                built.name(),
                () ->
                    JCudaDriver.cuLaunchKernel(
                        built.handle(),
                        groups,
                        1,
                        1,
                        groupSize,
                        1,
                        1,
                        0,
                        stream,
                        null,
                        Pointer.to(extra)));
    if (timed == null) {
      launch.run();
    } else {
      timed.around(launch);
    }
  }

  @Override
  public void flush() {}

  @Override
  public void finish() {
    if (busy) {
      context.check("running kernels", () -> JCudaDriver.cuStreamSynchronize(stream));
      busy = false;
      staging.settle(this);
    }
  }

  @Override
  public void startTiming() {
    timed = new LaunchEvents(context, stream);
  }

  @Override
  public List<Span> stopTiming() {
    try (LaunchEvents events = timed) {
      finish();
      return events == null ? List.of() : events.spans();
    } finally {
      timed = null;
    }
  }

  private void enqueue(String doing, IntSupplier call) {
    busy = true;
    context.check(doing, call);
  }
}
