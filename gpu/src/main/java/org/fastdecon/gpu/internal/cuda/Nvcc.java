package org.fastdecon.gpu.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.gpu.internal.driver.BuildLog;

/** The CUDA toolkit's compiler, as a program on the PATH. */
record Nvcc(String version) implements CudaCompiler {
  static Optional<CudaCompiler> find() {
    try {
      return Optional.of(new Nvcc(run(List.of("--version"))));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  @Override
  public byte[] compile(String text, List<String> options) throws IOException {
    Path folder = Files.createTempDirectory("fastdecon-nvcc");
    Path source = folder.resolve("kernel.cu");
    Path cubin = folder.resolve("kernel.cubin");
    try {
      Files.writeString(source, text);
      List<String> arguments = new ArrayList<>(options);
      arguments.addAll(List.of("--cubin", "-o", cubin.toString(), source.toString()));
      run(arguments);
      return Files.readAllBytes(cubin);
    } finally {
      for (Path temporary : List.of(source, cubin, folder)) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  private static String run(List<String> arguments) throws IOException {
    Process nvcc =
        new ProcessBuilder(Stream.concat(Stream.of("nvcc"), arguments.stream()).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(nvcc.getInputStream().readAllBytes(), UTF_8);
    if (nvcc.onExit().join().exitValue() != 0) {
      throw new IOException(BuildLog.cause(output));
    }
    return output;
  }
}
