package org.fastdecon.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.fastdecon.benchmarks.internal.paced.Capacity;
import org.fastdecon.benchmarks.internal.paced.PacedStream;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.DesignProcess;
import org.fastdecon.benchmarks.internal.workloads.FilterDesign;
import org.fastdecon.benchmarks.internal.workloads.OnBackend;
import org.fastdecon.benchmarks.internal.workloads.Solve;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.benchmarks.internal.workloads.ZoneDesign;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
  private static List<String> names(String... patterns) {
    return Catalogue.matching(List.of(patterns)).stream().map(Catalogue.Entry::name).toList();
  }

  @Test
  void releasedNamesMeanTheWorkThatTheyAlwaysHave() {
    Convolution longStereo = new Convolution(2, 2, 65_536, 600 * 48_000, 0);
    Map.ofEntries(
            Map.entry("solve-2x2x2", new Solve(2, 2, 2, 32_768)),
            Map.entry("solve-8x8x8", new Solve(8, 8, 8, 8_192)),
            Map.entry("solve-32x16x16", new Solve(32, 16, 16, 4_096)),
            Map.entry("solve-74x8x1", new Solve(74, 8, 1, 4_096)),
            Map.entry("solve-64x64x64", new Solve(64, 64, 64, 1_024)),
            Map.entry("fft-1024", new Transform(1_024, 4_096)),
            Map.entry("fft-65536", new Transform(65_536, 64)),
            Map.entry("design-2x2", new FilterDesign(2, 2, 16_384, 65_536, 0.01)),
            Map.entry("design-32x16", new FilterDesign(32, 16, 2_048, 8_192, 0.01)),
            Map.entry("convolve-2x2", longStereo),
            Map.entry("convolve-8x8", new Convolution(8, 8, 16_384, 120 * 48_000, 0)),
            Map.entry("stream-2x2", new Convolution(2, 2, 65_536, 2_813 * 1_024, 1_024)),
            Map.entry("constrained-74x8", new ZoneDesign(74, 8, 512)),
            Map.entry("process-apply", new ApplyProcess(longStereo)),
            Map.entry(
                "process-design", new DesignProcess(new FilterDesign(2, 2, 128, 4_096, 1e-4))),
            Map.entry("sweep-solve-bins-80", new Solve(8, 8, 8, 80)),
            Map.entry("sweep-fft-size-256", new Transform(256, 4)),
            Map.entry("sweep-design-taps-1024", new FilterDesign(2, 2, 256, 1_024, 0.01)),
            Map.entry("sweep-convolve-taps-3000", new Convolution(2, 2, 3_000, 60 * 48_000, 0)),
            Map.entry("sweep-convolve-seconds-3", new Convolution(2, 2, 16_384, 3 * 48_000, 0)))
        .forEach((name, workload) -> assertThat(Catalogue.named(name)).isEqualTo(workload));
  }

  @Test
  void releasedGlobsSelectWhatTheyAlwaysHave() {
    assertThat(names("solve-*")).hasSize(5);
    assertThat(names("process-*", "stream-*", "fft-????"))
        .containsExactly("fft-1024", "stream-2x2", "process-apply", "process-design");
    assertThat(names("*")).noneMatch(name -> name.contains(":") || name.startsWith("large"));
  }

  @Test
  void aNameGivesAnyShapeAndItsSettingsOverrideThoseOfAListedOne() {
    assertThat(Catalogue.named("design-5x3:taps=2048"))
        .isEqualTo(new FilterDesign(5, 3, 512, 2_048, 0.01));
    assertThat(Catalogue.named("stream-16X4:block=100:taps=999:seconds=.5"))
        .isEqualTo(new Convolution(16, 4, 999, 24_000, 100));
    assertThat(Catalogue.named("stream-2x2:block=64"))
        .isEqualTo(new Convolution(2, 2, 65_536, 60 * 48_000, 64));
    assertThat(Catalogue.named("single-solve-3x2x1:bins=7"))
        .isEqualTo(new Solve(3, 2, 1, 7, Precision.SINGLE));
    assertThat(Catalogue.named("capacity-Nx2:taps=100:block=48:seconds=1"))
        .isEqualTo(
            new Capacity(
                new Convolution(1, 2, 100, 48_000, 48), Capacity.Growth.OUTPUTS, 48_000, 0));
    assertThat(Catalogue.named("paced-1x2:taps=100:block=48:seconds=1:rate=96000:misses=0"))
        .isEqualTo(
            new PacedStream(new Convolution(1, 2, 100, 96_000, 48), 96_000, OptionalInt.of(0)));
  }

  @Test
  void aProcessMayNameItsBackendAndPeersGetTheSameJobWithout() {
    WholeProcess usual = (WholeProcess) Catalogue.named("process-design");

    assertThat(Catalogue.named("process-design:backend=opencl.1"))
        .isEqualTo(new OnBackend(usual, "opencl:1"));
    assertThat(Catalogue.named("process-design:backend=cpu").in(Precision.DOUBLE)).isEqualTo(usual);
    assertThat(Catalogue.named("process-design:backend=auto")).isEqualTo(usual);
  }

  @Test
  void settingsGoToAllThatAGlobSelectsAndNothingComesTwice() {
    assertThat(names("design-5x3", "fft-*:count=2", " fft-1024:count=2", "stream-8*:*"))
        .containsExactly(
            "stream-8x8:taps=65536:block=128",
            "design-5x3",
            "fft-1024:count=2",
            "fft-65536:count=2");
  }

  @Test
  void aLargeWorkloadRunsOnAProcessorOnlyIfItIsAskedFor() {
    assertThat(Catalogue.main())
        .allMatch(entry -> entry.gpuOnly() == entry.name().startsWith("large-"));
    assertThat(Catalogue.matching(List.of("large-*")))
        .isNotEmpty()
        .noneMatch(Catalogue.Entry::gpuOnly);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "desing-5x3 | any shape may follow solve-",
        "desing-* | no workload matches",
        "design | number of microphones x loudspeakers",
        "solve-5x3 | number of rows x columns x targets, not '5x3'",
        "design-129x3 | microphones must be a whole number from 1 to 128, not '129'",
        "design-5x3:block=64 | no setting 'block'; this workload takes taps, plant-taps, beta",
        "design-5x3:2048 | written like taps=2048",
        "design-5x3:taps=2k | taps must be a whole number from 1 to 4194304, not '2k'",
        "design-5x3:taps=99999999999999999999 | taps must be a whole number",
        "design-5x3:taps=1:taps=2 | taps is set twice",
        "design-5x3:beta=NaN | beta must be a number above 0",
        "process-design:taps=64 | the plant's 128 taps are more than the filters' 64",
        "stream-2x2:block=0 | block must be a whole number from 1",
        "convolve-64x64:seconds=1e6 | its audio would hold",
        "process-apply-128x128 | too many for a WAV file",
        "paced-2x2:misses=-1 | misses must be a whole number from 0",
        "fft-1000 | power of two",
        "capacity-8x8 | must be N",
        "constrained-10x8 | 74 microphones",
        "kirkeby-fast:taps=1 | takes no settings"
      })
  void aBadNameIsRefusedWithItsCause(String name, String cause) {
    assertThatThrownBy(() -> names(name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aMangledNameIsReadOrRefusedAndNothingElse() {
    Random random = new Random(1);
    String alphabet = "0123456789x:=-.*?eN %$\\";
    for (Catalogue.Entry entry : Catalogue.all()) {
      for (int attempt = 0; attempt < 20; attempt++) {
        int at = random.nextInt(entry.name().length());
        String name =
            new StringBuilder(entry.name())
                .replace(
                    at,
                    at + random.nextInt(3),
                    "" + alphabet.charAt(random.nextInt(alphabet.length())))
                .toString();
        try {
          Catalogue.matching(List.of(name))
              .forEach(
                  found -> assertThat(Catalogue.named(found.name())).isEqualTo(found.workload()));
        } catch (BadInputException refusal) {
          assertThat(refusal).as(name).hasMessageContaining("workload");
        }
      }
    }
  }
}
