package org.fastdecon.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.Magnitudes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the microphones should hear. */
final class TargetOptions {
  @Option(
      names = "--target",
      paramLabel = "FILE",
      description =
          "For each signal, a file with a channel for each microphone. Default: the identity.")
  private List<Path> matrix = new ArrayList<>();

  @Option(
      names = "--target-sources",
      split = ",",
      paramLabel = "AZ[:EL]",
      description = "The virtual sources to take from a SOFA target.")
  private List<String> directions = new ArrayList<>();

  @Option(
      names = "--band-pass",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "Aim for this band alone, in Hz.")
  private double @Nullable [] bandPass;

  @Option(
      names = "--target-curve",
      paramLabel = "FILE",
      description = "Aim for a magnitude given as lines of Hz and dB.")
  private @Nullable Path curve;

  @Option(
      names = "--bypass-below",
      paramLabel = "HZ",
      description = "Leave the bass below this crossover unprocessed.")
  private @Nullable Double crossover;

  Stream<Path> files() {
    return Stream.concat(matrix.stream(), Stream.ofNullable(curve));
  }

  boolean hasMatrix() {
    return !matrix.isEmpty();
  }

  Optional<FilterMatrix> matrix(FilterMatrix plant, int microphones, ReadOptions reading) {
    return matrix.isEmpty()
        ? Optional.empty()
        : Optional.of(reading.readFor(plant, microphones, "target", matrix, directions).matrix());
  }

  FastDeconvolution applyTo(FastDeconvolution method, ReadOptions reading) {
    List<DoubleUnaryOperator> magnitudes = new ArrayList<>();
    if (bandPass != null) {
      Numbers.exactly(2, "--band-pass", bandPass);
      magnitudes.add(Magnitudes.bandPass(bandPass[0], bandPass[1]));
    }
    if (curve != null) {
      magnitudes.add(reading.curve(curve));
    }
    FastDeconvolution voiced =
        magnitudes.stream()
            .reduce((a, b) -> hertz -> a.applyAsDouble(hertz) * b.applyAsDouble(hertz))
            .map(method::magnitude)
            .orElse(method);
    return crossover == null ? voiced : voiced.bypassBelow(crossover);
  }
}
