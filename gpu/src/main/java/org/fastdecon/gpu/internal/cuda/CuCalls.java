package org.fastdecon.gpu.internal.cuda;

import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.driver.CUresult;
import org.fastdecon.core.DeviceException;

/** Turns CUDA's errors into ours, whether JCuda is set to return them or to throw them. */
record CuCalls(String device) {
  void check(String doing, IntSupplier call) {
    String error;
    try {
      int status = call.getAsInt();
      if (status == CUresult.CUDA_SUCCESS) {
        return;
      }
      error = CUresult.stringFor(status);
    } catch (CudaException thrown) {
      error = String.valueOf(thrown.getMessage());
    }
    String plainly = error.contains("OUT_OF_MEMORY") ? "out of memory, " : "";
    throw new DeviceException(device + ": " + doing + " failed: " + plainly + error);
  }

  /** Frees something. A lost device refuses, but has then given everything back by itself. */
  @SuppressWarnings("ReturnValueIgnored")
  static void release(IntSupplier call) {
    try {
      call.getAsInt();
    } catch (CudaException lost) {
      // The fault that lost the device has been reported.
    }
  }
}
