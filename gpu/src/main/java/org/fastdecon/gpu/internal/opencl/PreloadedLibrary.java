package org.fastdecon.gpu.internal.opencl;

import com.sun.jna.NativeLibrary;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.fastdecon.gpu.internal.driver.Libc;
import org.jocl.CL;

/**
 * Sends OpenCL calls to a library in {@code LD_PRELOAD}, as simulators and profilers expect. JOCL
 * would pass it by and ask the system's loader. The drivers behind that loader would still reach it
 * when they call their own functions, and crash on objects that are not theirs.
 */
final class PreloadedLibrary {
  private PreloadedLibrary() {}

  /** Has JOCL look its functions up again, in the order in which a linked program finds them. */
  static void bind() {
    if (Libc.IS_LINUX && isPresent()) {
      // The system's loader supplies what a profiler does not intercept.
      Libc.lendLibrary("libOpenCL.so.1");
      try {
        Method lookUp = CL.class.getDeclaredMethod("initNativeLibrary", String.class);
        lookUp.setAccessible(true);
        // To dlopen, the empty name means the whole process.
        lookUp.invoke(null, "");
      } catch (ReflectiveOperationException failure) {
        throw new LinkageError("JOCL refused initNativeLibrary", failure);
      }
    }
  }

  private static boolean isPresent() {
    return Stream.of("clGetPlatformIDs", "clBuildProgram", "clEnqueueNDRangeKernel")
        .anyMatch(PreloadedLibrary::processHas);
  }

  private static boolean processHas(String function) {
    try {
      NativeLibrary.getProcess().getFunction(function);
      return true;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }
}
