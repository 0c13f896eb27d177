package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.Passband;
import org.fastdecon.core.spi.Require;

/**
 * Predicts the filters' gain for any β without designing them, so that a rule can choose β. It
 * works from the plant's singular values, on a grid fine enough for the plant's notches. Nothing is
 * computed until a rule asks.
 */
public final class GainModel {
  private static final int OVERSAMPLING = 8;
  private static final long ROOMY_SAMPLES = 1 << 22;

  private final Grid grid;
  private final TargetResponse target;
  private final LoudspeakerShapes loudspeakers;
  private final FilterMatrix plant;
  private final Backend backend;
  private double[][] sigma = {};
  private double[] largestSigma = {};
  private double[] wanted = {};
  private double leastWeight;

  public GainModel(FirOptions options, FilterMatrix plant, Backend backend) {
    this.target = options.target();
    this.loudspeakers = options.regulariser().loudspeakers();
    this.plant = plant;
    this.backend = backend;
    long fine =
        Math.min(
            Math.max(Grid.AUDIO_SIZE, (long) OVERSAMPLING * plant.taps()),
            ROOMY_SAMPLES / Math.max(4, plant.paths()));
    this.grid = Grid.holding(options.longest(plant), fine, plant.sampleRate());
  }

  public double binHz() {
    return grid.binHz();
  }

  public double[] inBins(DoubleUnaryOperator curve) {
    return grid.sampled(curve);
  }

  /** Returns the plant's singular values in each bin, largest first. */
  public double[][] sigma() {
    if (sigma.length == 0) {
      Require.finite("plant", plant);
      try (Spectra spectra = plantSpectra()) {
        sigma = backend.singularValues(spectra);
      }
      Require.that(Arrays.stream(sigma).anyMatch(bin -> bin[0] > 0), "the plant is silent");
    }
    return sigma;
  }

  /** Returns only the first of {@link #sigma} in each bin, which is far cheaper. */
  public double[] largestSigma() {
    if (largestSigma.length == 0 && sigma.length > 0) {
      largestSigma = Arrays.stream(sigma).mapToDouble(bin -> bin[0]).toArray();
    } else if (largestSigma.length == 0) {
      Require.finite("plant", plant);
      largestSigma = norms(plantSpectra());
      Require.that(Arrays.stream(largestSigma).anyMatch(value -> value > 0), "the plant is silent");
    }
    return largestSigma;
  }

  /** Returns the norm of what is asked of the plant in each bin. */
  public double[] wanted() {
    if (wanted.length == 0) {
      double[] levels = magnitudes();
      if (target.matrix() != null) {
        double[] norms = norms(backend.spectra(target.matrix(), grid.fftSize()));
        Arrays.setAll(levels, bin -> levels[bin] * norms[bin]);
      }
      wanted = levels;
    }
    return wanted;
  }

  /** Returns the range that both the loudspeakers and the target's magnitude reach. */
  Passband passband() {
    return Passband.of(plant, target::magnitudeAt, backend);
  }

  /** Tells whether there are several microphones, and a loudspeaker for each. */
  public boolean separatesChannels() {
    return plant.outputs() > 1 && plant.inputs() >= plant.outputs();
  }

  /** Tells whether the gains follow from the singular values alone. */
  public boolean areClosedForm() {
    return target.matrix() == null && !loudspeakers.areGiven();
  }

  /**
   * Returns the filters' largest singular value in each bin for positive weights β|B|². For the
   * identity it is the largest σ/(σ² + β|B|²): Papadopoulos and Nelson, Eq. 10.
   */
  public double[] largest(double[] weights) {
    double[] gains = new double[weights.length];
    if (areClosedForm()) {
      double[] levels = wanted();
      for (int bin = 0; bin < gains.length; bin++) {
        for (double value : sigma()[bin]) {
          gains[bin] =
              Math.max(
                  gains[bin],
                  value == 0 ? 0 : levels[bin] * value / (value * value + weights[bin]));
        }
      }
      return gains;
    }
    double[] values =
        norms(filters(Arrays.stream(weights).map(each -> Math.max(each, leastWeight())).toArray()));
    double[] levels = magnitudes();
    Arrays.setAll(gains, bin -> levels[bin] * values[bin]);
    return gains;
  }

  private Spectra filters(double[] weights) {
    FilterMatrix matrix = target.matrix();
    try (Spectra c = plantSpectra();
        Spectra a = matrix == null ? null : backend.spectra(matrix, grid.fftSize())) {
      Spectra solved = a == null ? backend.solve(c, weights) : backend.solve(c, a, weights);
      if (!loudspeakers.areGiven()) {
        return solved;
      }
      try (solved) {
        SpectrumMatrix filters = backend.download(solved);
        loudspeakers.applyTo(filters, grid);
        return backend.upload(filters);
      }
    }
  }

  /** Returns the plant's largest σ². */
  public double peakPower() {
    return Math.pow(Arrays.stream(largestSigma()).max().orElseThrow(), 2);
  }

  /** Returns a weight that changes nothing audible, and keeps every bin from being singular. */
  public double leastWeight() {
    if (leastWeight == 0) {
      int order = Math.min(plant.outputs(), plant.inputs());
      leastWeight = peakPower() * Math.pow(1000 * order * backend.precision().unitRoundoff(), 2);
    }
    return leastWeight;
  }

  Precision precision() {
    return backend.precision();
  }

  /** Returns by how much a transform and a decomposition in a precision may move any σ. */
  double rounding(Precision precision) {
    int order = Math.min(plant.outputs(), plant.inputs());
    double peak = Arrays.stream(sigma()).mapToDouble(bin -> bin[0]).max().orElseThrow();
    return 8 * precision.unitRoundoff() * Math.sqrt(order) * peak;
  }

  private double[] magnitudes() {
    return inBins(hertz -> Math.abs(target.magnitudeAt(hertz)) * (1 - target.bypassed(hertz)));
  }

  private Spectra plantSpectra() {
    return loudspeakers.weighted(plant, grid, backend);
  }

  /** Closes the spectra. */
  private double[] norms(Spectra spectra) {
    try (spectra) {
      return backend.largestSingularValues(spectra);
    }
  }
}
