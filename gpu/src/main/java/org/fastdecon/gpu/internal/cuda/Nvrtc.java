package org.fastdecon.gpu.internal.cuda;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.fastdecon.gpu.internal.driver.BuildLog;

/** NVIDIA's compiler as a library. JCuda links to version 12 of it and no other. */
record Nvrtc(String version) implements CudaCompiler {
  static Optional<CudaCompiler> find() {
    int[] major = {0};
    int[] minor = {0};
    try {
      JNvrtc.nvrtcVersion(major, minor);
      return Optional.of(new Nvrtc("NVRTC " + major[0] + "." + minor[0]));
    } catch (LinkageError missing) {
      return Optional.empty();
    }
  }

  @Override
  public byte[] compile(String text, List<String> options) throws IOException {
    nvrtcProgram program = new nvrtcProgram();
    if (!succeeds(() -> JNvrtc.nvrtcCreateProgram(program, text, "kernel.cu", 0, null, null))) {
      throw new IOException("NVRTC refused the source");
    }
    try {
      if (!succeeds(
          () ->
              JNvrtc.nvrtcCompileProgram(
                  program, options.size(), options.toArray(String[]::new)))) {
        String[] log = {""};
        JNvrtc.nvrtcGetProgramLog(program, log);
        throw new IOException(BuildLog.cause(log[0]));
      }
      long[] size = {0};
      JNvrtc.nvrtcGetCUBINSize(program, size);
      byte[] cubin = new byte[(int) size[0]];
      if (cubin.length == 0 || !succeeds(() -> JNvrtc.nvrtcGetCUBIN(program, cubin))) {
        throw new IOException("NVRTC gave no cubin");
      }
      return cubin;
    } finally {
      JNvrtc.nvrtcDestroyProgram(program);
    }
  }

  private static boolean succeeds(IntSupplier call) {
    try {
      return call.getAsInt() == nvrtcResult.NVRTC_SUCCESS;
    } catch (CudaException thrown) {
      return false;
    }
  }
}
