package org.fastdecon.gpu.internal.cuda;

import java.io.IOException;
import java.util.List;

/** Turns CUDA source into a cubin. */
interface CudaCompiler {
  String version();

  /** Compiles, or throws an exception whose message is the compiler's first error. */
  byte[] compile(String text, List<String> options) throws IOException;
}
