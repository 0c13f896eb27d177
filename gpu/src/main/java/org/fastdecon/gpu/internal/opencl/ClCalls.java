package org.fastdecon.gpu.internal.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import java.util.function.IntSupplier;
import org.fastdecon.core.DeviceException;
import org.jocl.CL;
import org.jocl.CLException;

/**
 * Turns OpenCL's errors into ours. JOCL returns them or throws them, by a switch that the whole JVM
 * shares, so both are handled and the switch is left alone.
 */
record ClCalls(String device) {
  void check(String doing, IntSupplier call) {
    int status = status(call);
    if (status != CL.CL_SUCCESS) {
      throw failure(doing, status);
    }
  }

  /** Makes a call that returns an object, and its status in an array. */
  <T> T create(String doing, Function<int[], T> call) {
    int[] status = {CL.CL_SUCCESS};
    try {
      T created = call.apply(status);
      check(doing, () -> status[0]);
      return created;
    } catch (CLException thrown) {
      throw failure(doing, thrown.getStatus());
    }
  }

  static int status(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (CLException thrown) {
      return thrown.getStatus();
    }
  }

  static String text(byte[] terminated) {
    return new String(terminated, UTF_8).split("\0", 2)[0].strip();
  }

  private DeviceException failure(String doing, int status) {
    boolean full =
        status == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL.CL_OUT_OF_HOST_MEMORY;
    return new DeviceException(
        device
            + ": "
            + doing
            + " failed: "
            + (full ? "out of memory, " : "")
            + CL.stringFor_errorCode(status));
  }
}
