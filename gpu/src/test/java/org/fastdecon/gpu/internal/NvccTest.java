package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Limits;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.Matrices;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiles every kernel with NVIDIA's own compiler, as the host asks for it on a CUDA device. */
class NvccTest {
  private static final List<String> ARCHITECTURES = List.of("75", "90", "120");
  private static final Limits CUDA = new Limits(80, 1024, 48 << 10, 1L << 33, 1L << 33, true, 0);
  private static final Pattern USAGE =
      Pattern.compile("(\\d+) bytes spill stores[\\s\\S]*?Used (\\d+) registers([^\\n]*)");

  @TempDir Path folder;

  /** A device that computes nothing, and notes the kernels that it is asked to build. */
  private record Recorder(Set<KernelSource> sources) implements Context, CommandQueue {
    @Override
    public Memory allocate(long bytes) {
      return new Memory() {
        @Override
        public long bytes() {
          return bytes;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public Kernel build(KernelSource source) {
      sources.add(source);
      return () -> 1024;
    }

    @Override
    public CommandQueue newQueue() {
      return this;
    }

    @Override
    public Window map(Memory memory, int bytes, Access access) {
      ByteBuffer zeros = ByteBuffer.allocate(bytes);
      return new Window() {
        @Override
        public ByteBuffer bytes() {
          return zeros;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {}

    @Override
    public void flush() {}

    @Override
    public void finish() {}

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void everyKernelCompilesWithoutSpilling(Precision precision) throws IOException {
    Optional<Path> nvcc = Prerequisites.findProgram("nvcc");
    assumeTrue(nvcc.isPresent(), "nvcc is not on the PATH");
    assumeTrue(
        Processes.succeed(folder, nvcc.get(), "--list-gpu-code").contains("sm_120"),
        "this nvcc predates sm_120");

    List<String> usage =
        sources(precision).parallelStream()
            .map(source -> compile(nvcc.get(), source))
            .sorted()
            .toList();

    Files.write(Path.of("target", "cuda-resources-" + precision + ".txt"), usage);
    assertThat(usage).hasSizeGreaterThan(20).allMatch(line -> line.endsWith("spills [0, 0, 0]"));
  }

  private static Set<KernelSource> sources(Precision precision) {
    Recorder recorder = new Recorder(new LinkedHashSet<>());
    Hardware hardware = new Hardware("cuda", "recorder", "", Device.Kind.GPU, CUDA, () -> recorder);
    Engine engine = new Engine(hardware, CUDA, precision, Tuning.defaults(hardware));
    try (KernelBackend backend =
        new KernelBackend(
            new KernelDevice(hardware, Settings.forced("")), engine, Optional.empty())) {
      for (int[] shape :
          new int[][] {
            {1, 1}, {2, 2}, {3, 3}, {4, 4}, {8, 8}, {2, 3}, {32, 32}, {48, 48}, {64, 64}, {128, 128}
          }) {
        Spectra plant = backend.spectra(Matrices.noise(shape[0], shape[1], 1, 1), 2);
        backend.inverse(backend.multiply(plant, backend.solve(plant, new double[2])));
        backend.multiplyAdjoint(plant, plant);
        backend.singularValues(plant);
      }
      backend.streamBytes(1 << 10).run();
      backend.multiplyAdd(1).run();
      Stream.of("solve_stable", "copy_rows").map(engine::source).forEach(engine::kernel);
    }
    return recorder.sources;
  }

  private String compile(Path nvcc, KernelSource source) {
    try {
      Path file =
          Files.writeString(Files.createTempFile(folder, source.name(), ".cu"), source.text());
      List<Object> command =
          new ArrayList<>(
              List.of(nvcc, "--fatbin", "--resource-usage", "-o", file + ".fatbin", file));
      ARCHITECTURES.forEach(
          number -> command.add("-gencode=arch=compute_" + number + ",code=sm_" + number));
      List<MatchResult> usage =
          USAGE.matcher(Processes.succeed(folder, command.toArray())).results().toList();
      return "%s %s: registers %s%s; spills %s"
          .formatted(
              source.name(),
              source.constants(),
              usage.stream().map(each -> each.group(2)).toList(),
              usage.get(0).group(3),
              usage.stream().map(each -> each.group(1)).toList());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
