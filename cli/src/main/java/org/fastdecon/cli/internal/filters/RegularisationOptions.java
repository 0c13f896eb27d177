package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.IIR;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.MIN_PHASE;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.core.design.FirMethod;
import org.fastdecon.core.design.Magnitudes;
import org.fastdecon.core.design.RoomCorrection;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of β and of the shape factor. */
final class RegularisationOptions {
  private static final int BAND_NUMBERS = 6;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, IIR})
  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The regularisation's gain factor. Default: a safe one for the plant's level.")
  private @Nullable Double beta;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--max-gain",
      paramLabel = "DB",
      description = "Choose the least β that keeps the gain under this.")
  private @Nullable Double maxGain;

  @OnlyFor({FAST, ROOM, BASS, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, IIR})
  @Option(
      names = "--max-boost",
      paramLabel = "DB",
      description =
          "Keep the gain at most this far over the passband's (room, bass: 6 by default).")
  private @Nullable Double maxBoost;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--per-bin",
      description = "With --max-gain: regularise only where the gain would be exceeded.")
  private boolean perBin;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--peak-to-rms",
      paramLabel = "DB",
      description = "Choose the least β that keeps the peak gain this near the RMS gain.")
  private @Nullable Double peakToRms;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--shape-fir",
      split = ",",
      paramLabel = "B0,B1,...",
      hideParamSyntax = true,
      description = "The shape factor B(z) as taps.")
  private double @Nullable [] numerator;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--shape-iir",
      split = ",",
      paramLabel = "A0,A1,...",
      hideParamSyntax = true,
      description = "Its denominator.")
  private double @Nullable [] denominator;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--shape-band",
      split = ",",
      paramLabel = "BL,BH,F1,F2,F3,F4",
      hideParamSyntax = true,
      description =
          "|B| is BL up to F1 Hz, 1 from F2 to F3, and BH from F4; once, or once for each loudspeaker.")
  private double @Nullable [] band;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--shape-curve",
      paramLabel = "FILE",
      description = "|B| as lines of Hz and dB; once, or once for each loudspeaker.")
  private List<Path> curves = new ArrayList<>();

  Stream<Path> files() {
    return curves.stream();
  }

  RoomCorrection applyTo(RoomCorrection method) {
    return maxBoost == null ? method : method.maxBoostDb(maxBoost);
  }

  IirInversion applyTo(IirInversion method) {
    requireOneRule();
    return maxBoost == null ? method.beta(beta == null ? 0 : beta) : method.maxBoostDb(maxBoost);
  }

  <M extends FirMethod<M>> M applyTo(M method, double sampleRate, ReadOptions reading) {
    requireOneRule();
    Require.that(!perBin || maxGain != null, "--per-bin needs --max-gain");
    List<DoubleUnaryOperator> shapes = shapes(sampleRate, reading);
    M shaped = shapes.size() == 1 ? method.shape(shapes.get(0)) : method.loudspeakerShapes(shapes);
    if (maxGain != null) {
      return perBin ? shaped.maxGainPerBinDb(maxGain) : shaped.maxGainDb(maxGain);
    }
    if (maxBoost != null) {
      return shaped.maxBoostDb(maxBoost);
    }
    if (peakToRms != null) {
      return shaped.peakToRmsDb(peakToRms);
    }
    return beta == null ? shaped : shaped.beta(beta);
  }

  private void requireOneRule() {
    Require.that(
        Stream.of(beta, maxGain, maxBoost, peakToRms).filter(Objects::nonNull).count() <= 1,
        "--beta, --max-gain, --max-boost and --peak-to-rms exclude each other");
  }

  /** Returns no shape factor, one for all loudspeakers, or one for each. */
  private List<DoubleUnaryOperator> shapes(double sampleRate, ReadOptions reading) {
    boolean filter = numerator != null || denominator != null;
    Require.that(
        Stream.of(filter, band != null, !curves.isEmpty()).filter(given -> given).count() <= 1,
        "give one shape factor: --shape-fir and --shape-iir, or --shape-band, or --shape-curve");
    List<DoubleUnaryOperator> shapes = new ArrayList<>();
    if (filter) {
      double[] one = {1};
      shapes.add(
          Magnitudes.iir(
              numerator == null ? one : numerator,
              denominator == null ? one : denominator,
              sampleRate));
    }
    for (int from = 0; band != null && from < band.length; from += BAND_NUMBERS) {
      double[] each = Arrays.copyOfRange(band, from, Math.min(band.length, from + BAND_NUMBERS));
      Numbers.exactly(BAND_NUMBERS, "--shape-band", each);
      shapes.add(Magnitudes.band(each[0], each[1], Arrays.copyOfRange(each, 2, BAND_NUMBERS)));
    }
    curves.forEach(file -> shapes.add(reading.curve(file)));
    return shapes;
  }
}
