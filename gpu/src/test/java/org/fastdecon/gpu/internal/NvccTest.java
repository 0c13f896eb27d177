package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compiles every kernel with NVIDIA's own compiler, as the host asks for it on a CUDA device. */
class NvccTest {
  private static final List<String> ARCHITECTURES = List.of("sm_75", "sm_90", "sm_120");
  private static final Limits CUDA = new Limits(80, 1024, 48 << 10, 1L << 33, 1L << 33, true, 0);
  private static final Pattern MACRO = Pattern.compile("#define (\\w+)");
  private static final String USAGE =
      ".*?(\\d+) bytes spill stores[\\s\\S]*?Used (\\d+) registers([^\\n]*)";

  @TempDir Path folder;
  private Path nvcc;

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

  @BeforeEach
  void findNvcc() {
    Optional<Path> found = Prerequisites.findProgram("nvcc");
    assumeTrue(found.isPresent(), "nvcc is not on the PATH");
    nvcc = found.get();
    assumeTrue(
        Processes.succeed(folder, nvcc, "--list-gpu-code").contains("sm_120"),
        "this nvcc predates sm_120");
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void everyKernelCompilesWithoutSpilling(Precision precision) throws IOException {
    List<KernelSource> sources = List.copyOf(sources(precision));
    Path file = Files.writeString(folder.resolve("kernels.cu"), joined(sources));

    List<String> logs =
        ARCHITECTURES.parallelStream()
            .map(
                sm ->
                    Processes.succeed(
                        folder, nvcc, "-arch=" + sm, "--cubin", "--resource-usage", "-o", sm, file))
            .toList();

    List<String> usage =
        IntStream.range(0, sources.size())
            .mapToObj(index -> usage(sources.get(index), index, logs))
            .sorted()
            .toList();
    Files.write(Path.of("target", "cuda-resources-" + precision + ".txt"), usage);
    assertThat(usage).hasSizeGreaterThan(20).allMatch(line -> line.endsWith("spills [0, 0, 0]"));
  }

  /** The namespaces of {@link #joined} would hide a clash with one of CUDA's own names. */
  @Test
  void eachKernelAlsoCompilesAlone() throws IOException {
    Map<String, KernelSource> byName = new TreeMap<>();
    sources(Precision.DOUBLE).forEach(source -> byName.putIfAbsent(source.name(), source));

    for (KernelSource source : byName.values()) {
      Path file = Files.writeString(folder.resolve(source.name() + ".cu"), source.text());
      Processes.succeed(folder, nvcc, "--ptx", "-o", "kernel.ptx", file);
      assertThat(folder.resolve("kernel.ptx")).content().contains(".entry " + source.name() + "(");
    }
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

  /** Puts the kernels in one file, since nvcc spends most of a run on reading its own headers. */
  private static String joined(List<KernelSource> sources) {
    StringBuilder file = new StringBuilder();
    for (int index = 0; index < sources.size(); index++) {
      KernelSource source = sources.get(index);
      String text = "#define %s kernel_%d\n%s".formatted(source.name(), index, source.text());
      file.append("namespace variant_" + index + " {\n" + text + "}\n");
      MACRO
          .matcher(text)
          .results()
          .forEach(macro -> file.append("#undef " + macro.group(1) + "\n"));
    }
    return file.toString();
  }

  private static String usage(KernelSource source, int index, List<String> logs) {
    Pattern report = Pattern.compile("properties for kernel_" + index + "\\s" + USAGE);
    List<MatchResult> usage =
        logs.stream().map(log -> report.matcher(log).results().findFirst().orElseThrow()).toList();
    return "%s %s: registers %s%s; spills %s"
        .formatted(
            source.name(),
            source.constants(),
            usage.stream().map(each -> each.group(2)).toList(),
            usage.get(0).group(3),
            usage.stream().map(each -> each.group(1)).toList());
  }
}
