package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.MIN_PHASE;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Magnitudes;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.ChannelOrder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the microphones should hear. */
final class TargetOptions {
  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--target",
      paramLabel = "FILE",
      description =
          "For each signal, a file with a channel for each microphone. Default: the identity.")
  private List<Path> matrix = new ArrayList<>();

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--target-sources",
      split = ",",
      paramLabel = "AZ[:EL]",
      description = "The virtual sources to take from a SOFA target.")
  private List<String> directions = new ArrayList<>();

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--target-order",
      converter = ReadOptions.OrderName.class,
      paramLabel = "ORDER",
      description = "The order of the target's channels, as for --order.")
  private @Nullable ChannelOrder order;

  @OnlyFor({FAST, ROOM, BASS, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--band-pass",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "The target holds this band alone, in Hz.")
  private double @Nullable [] bandPass;

  @OnlyFor({FAST, ROOM, BASS, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--target-curve",
      paramLabel = "FILE",
      description = "The target's magnitude, as lines of Hz and dB.")
  private @Nullable Path curve;

  Stream<Path> files() {
    return Stream.concat(matrix.stream(), Stream.ofNullable(curve));
  }

  Optional<FilterMatrix> matrix(FilterMatrix plant, int microphones, ReadOptions reading) {
    Require.that(order == null || !matrix.isEmpty(), "--target-order needs --target");
    return reading.readIfGiven(plant, microphones, "target", matrix, directions, order);
  }

  /** Returns the magnitude by which the target is multiplied. */
  Optional<DoubleUnaryOperator> magnitude(FilterMatrix plant, ReadOptions reading) {
    List<DoubleUnaryOperator> magnitudes = new ArrayList<>();
    if (bandPass != null) {
      Numbers.exactly(2, "--band-pass", bandPass);
      magnitudes.add(Magnitudes.bandPass(bandPass[0], bandPass[1]));
    }
    if (curve != null) {
      magnitudes.add(reading.curve("target curve", curve, loaded -> loaded.asTargetFor(plant)));
    }
    return magnitudes.stream()
        .reduce((a, b) -> hertz -> a.applyAsDouble(hertz) * b.applyAsDouble(hertz));
  }
}
