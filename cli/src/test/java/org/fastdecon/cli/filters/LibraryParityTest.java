package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.FirMethod;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.formats.FirFiles;
import org.fastdecon.formats.IirFiles;
import org.fastdecon.formats.Responses;
import org.fastdecon.results.Analysis;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that uses only the public API gets the bytes that design and analyze give. */
class LibraryParityTest {
  private final Backend cpu = Backends.open("cpu");

  @TempDir Path folder;
  private Path left;
  private Path right;
  private FilterMatrix plant;
  private Path ours;

  @BeforeEach
  void writePlant() {
    left =
        Audio.write(
            TestMatrices.delayed(TestMatrices.noise(2, 1, 16, 1), 3), folder.resolve("l.wav"));
    right =
        Audio.write(
            TestMatrices.delayed(TestMatrices.noise(2, 1, 16, 2), 14), folder.resolve("r.wav"));
    plant = Responses.read(left, right);
    ours = folder.resolve("library.wav");
  }

  @AfterEach
  void close() {
    cpu.close();
  }

  private Outcome run(String command, String options, Object... more) {
    Stream<String> words = Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty());
    Outcome outcome =
        Outcome.of(
            Stream.of(Stream.of(command, left, right), words, Stream.of(more))
                .flatMap(part -> part)
                .toArray());
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome;
  }

  private Path designed(String options) {
    Path file = folder.resolve("command");
    run("design", options, "-o", file);
    return file;
  }

  static Stream<Arguments> methods() {
    FastDeconvolution fixed = FastDeconvolution.withTaps(256);
    return Stream.of(
        Arguments.of("", FastDeconvolution.shortest()),
        Arguments.of("--taps 256 --max-gain 20", fixed.maxGainDb(20)),
        Arguments.of("--taps 256 --beta 0.01 --delay 90", fixed.beta(0.01).delay(90)),
        Arguments.of("--taps 256 --peak-to-rms 6", fixed.peakToRmsDb(6)),
        Arguments.of("--taps 256 --bypass-below 80", fixed.bypassBelow(80)),
        Arguments.of(
            "--floor -60 --max-gain 9 --per-bin",
            FastDeconvolution.shortest(-60).maxGainPerBinDb(9)),
        Arguments.of("--taps 256 --method min-phase", fixed.minimumPhase()),
        Arguments.of("--taps 256 --per-channel", fixed.perChannel()),
        Arguments.of("--taps 64 --method least-squares", LeastSquares.withTaps(64)),
        Arguments.of(
            "--taps 32 --method constrained --limit 2", LeastSquares.withTaps(32).limit(2)));
  }

  @ParameterizedTest(name = "design {0}")
  @MethodSource("methods")
  void eachMethodWritesTheSameFile(String options, FirMethod<?> method) {
    FirFiles.write(method.design(plant, cpu), ours);

    assertThat(ours).hasSameBinaryContentAs(designed(options));
  }

  @Test
  void aMethodForEachChannelWritesTheSameFile() {
    Design design = PerChannel.design(plant, channel -> FastDeconvolution.withTaps(4096), cpu);
    FirFiles.write(design, ours);

    assertThat(design.filters().taps()).isEqualTo(4096);
    assertThat(ours).hasSameBinaryContentAs(designed("--taps 4096 --per-channel"));
  }

  @Test
  void aWindowAndZonesWriteTheSameFile() {
    Design design =
        LeastSquares.withTaps(64)
            .zones(SoundZones.of(List.of(1), List.of(0)))
            .design(Plants.windowMs(plant, 0, 0.5), cpu);
    Responses.writer()
        .metadata(FirFiles.metadata(design).with("window", "0,0.5").with("bright", "2"))
        .write(design.filters(), ours);

    assertThat(design.latency()).isEqualTo(32);
    assertThat(ours)
        .hasSameBinaryContentAs(
            designed("--method least-squares --taps 64 --window 0,0.5 --bright 2"));
  }

  @Test
  void anIirDesignWritesTheSameFile() {
    Path json = folder.resolve("library.json");
    IirFiles.write(IirInversion.inForm(IirFilter.Form.CASCADE).beta(0.1).design(plant, cpu), json);

    assertThat(json).hasSameBinaryContentAs(designed("--method iir --beta 0.1"));
  }

  @Test
  void anAnalysisGivesTheSameFigures() {
    Design design = FastDeconvolution.withTaps(256).design(plant, cpu);
    FirFiles.write(design, ours);

    Analysis analysis = Analysis.of(plant).filters(Responses.read(ours), design.beta());

    assertThat(analysis.run(cpu).json())
        .isEqualTo(run("analyze", "--json --no-sweep --filters", ours).out());
  }
}
