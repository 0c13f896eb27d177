package org.fastdecon.core.measure;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Sinc;
import org.fastdecon.core.spi.Contract;

/** Finds how many samples a recorder takes for each that is played. */
final class Drift {
  /** Crystals are off by a tenth of this at most, so a larger figure is a failed estimate. */
  private static final double MOST = 2e-3;

  /** Over so many bins, the coherence of two noises stays under {@link #LEAST_COHERENCE}. */
  private static final int GROUP_BINS = 96;

  private static final double LEAST_COHERENCE = 0.25;

  /** Keeps one clean group, such as hum, from outweighing all the others. */
  private static final double MOST_COHERENCE = 0.99;

  private static final double KNOWN = 1e-4;
  private static final int REFINEMENTS = 12;

  private final Backend backend;
  private final int fftSize;
  private final SpectrumMatrix first;
  private final SpectrumMatrix second;

  private Drift(double[] first, double[] second, Backend backend) {
    this.backend = backend;
    fftSize = Contract.fftSizeFor(Math.max(first.length, second.length));
    this.first = spectrum(first);
    this.second = spectrum(second);
  }

  /**
   * Compares the recordings of two equal markers, cut out so many samples apart as they were
   * played. Both have passed through the same room, so only the lag between them differs. Each
   * frequency counts by its coherence γ², with the weight γ²/(1 − γ²) of Knapp and Carter (1976).
   *
   * @return nothing if the two are not alike
   */
  static OptionalDouble ofMarkers(double[] first, double[] last, int distance, Backend backend) {
    Drift pair = new Drift(first, last, backend);
    int reach = (int) Math.min(MOST * distance, first.length / 3.0);
    SpectrumMatrix cross = pair.crossSpectrum();
    if (!pair.weigh(cross, pair.wholeLag(cross, reach))) {
      return OptionalDouble.empty();
    }
    return plausible(1 + pair.refined(cross, pair.wholeLag(cross, reach)) / distance);
  }

  /**
   * Compares a sweep with its recording through a cable: how long each takes from one band to the
   * next. How much that time grows with the drift depends on the kind of sweep, so a copy with a
   * known drift gives the scale. The bands lie where converters delay all frequencies alike.
   */
  static OptionalDouble ofLoopback(double[] sweep, double[] loopback, Backend backend) {
    Drift pair = new Drift(sweep, loopback, backend);
    double[] power = new double[pair.first.bins()];
    Arrays.setAll(power, bin -> power(pair.first, bin));
    int low = Stretches.quantile(power, 0.5);
    int middle = Stretches.quantile(power, 0.68);
    int high = Stretches.quantile(power, 0.86);
    ToDoubleFunction<SpectrumMatrix> time =
        spectrum -> groupDelay(spectrum, middle, high) - groupDelay(spectrum, low, middle);
    SpectrumMatrix known = pair.spectrum(Sinc.resample(sweep, 0, 1 / (1 + KNOWN), sweep.length));
    double played = time.applyAsDouble(pair.first);
    return plausible(
        1
            + KNOWN
                * (time.applyAsDouble(pair.second) - played)
                / (time.applyAsDouble(known) - played));
  }

  private static OptionalDouble plausible(double ratio) {
    return Math.abs(ratio - 1) < MOST ? OptionalDouble.of(ratio) : OptionalDouble.empty();
  }

  /**
   * Returns the mean fall of the phase from bin to bin, each between 0 and 2π. Without the arch of
   * weights, only the phases at the two ends would count.
   */
  private static double groupDelay(SpectrumMatrix spectrum, int from, int to) {
    double sum = 0;
    double weights = 0;
    for (int bin = from; bin < to; bin++) {
      double fall = phase(spectrum, bin) - phase(spectrum, bin + 1);
      double weight = (double) (bin - from) * (to - bin);
      sum += weight * (fall < 0 ? fall + 2 * Math.PI : fall);
      weights += weight;
    }
    return sum / weights;
  }

  private SpectrumMatrix spectrum(double[] signal) {
    try (Spectra spectra = backend.spectra(FilterMatrix.of(signal), fftSize)) {
      return backend.download(spectra);
    }
  }

  private SpectrumMatrix crossSpectrum() {
    try (Spectra left = backend.upload(first);
        Spectra right = backend.upload(second);
        Spectra cross = backend.multiplyAdjoint(left, right)) {
      return backend.download(cross);
    }
  }

  /** Returns the lag at which the correlation peaks. */
  private int wholeLag(SpectrumMatrix cross, int reach) {
    try (Spectra spectra = backend.upload(cross)) {
      double[] correlation = backend.filters(spectra, reach, 2 * reach + 1).path(0, 0);
      int best = 0;
      for (int lag = 0; lag < correlation.length; lag++) {
        best = correlation[lag] > correlation[best] ? lag : best;
      }
      return best - reach;
    }
  }

  /** Weighs a cross spectrum in groups of bins, and tells whether any group is coherent. */
  private boolean weigh(SpectrumMatrix cross, int lag) {
    boolean coherent = false;
    for (int from = 0; from < cross.bins(); from += GROUP_BINS) {
      int to = Math.min(cross.bins(), from + GROUP_BINS);
      double re = 0;
      double im = 0;
      double firstPower = 0;
      double secondPower = 0;
      for (int bin = from; bin < to; bin++) {
        double angle = phase(cross, bin) + frequency(bin) * lag;
        re += cross.magnitude(bin, 0, 0) * Math.cos(angle);
        im += cross.magnitude(bin, 0, 0) * Math.sin(angle);
        firstPower += power(first, bin);
        secondPower += power(second, bin);
      }
      double coherence = Math.min(MOST_COHERENCE, (re * re + im * im) / firstPower / secondPower);
      boolean counts = coherence > LEAST_COHERENCE && to - from == GROUP_BINS;
      double weight = counts ? coherence / (1 - coherence) / Math.hypot(re, im) : 0;
      for (int bin = from; bin < to; bin++) {
        cross.set(bin, 0, 0, weight * cross.re(bin, 0, 0), weight * cross.im(bin, 0, 0));
      }
      coherent |= counts;
    }
    return coherent;
  }

  /** Climbs to the peak between the samples. The steps take the largest possible curvature. */
  private double refined(SpectrumMatrix cross, int wholeLag) {
    double lag = wholeLag;
    for (int step = 0; step < REFINEMENTS; step++) {
      double slope = 0;
      double curvature = 0;
      for (int bin = 0; bin < cross.bins(); bin++) {
        double frequency = frequency(bin);
        double re = cross.re(bin, 0, 0);
        double im = cross.im(bin, 0, 0);
        slope -= frequency * (re * Math.sin(frequency * lag) + im * Math.cos(frequency * lag));
        curvature += frequency * frequency * Math.sqrt(power(cross, bin));
      }
      lag += slope / curvature;
    }
    return lag;
  }

  /** In radians per sample. */
  private double frequency(int bin) {
    return 2 * Math.PI * bin / fftSize;
  }

  private static double phase(SpectrumMatrix spectrum, int bin) {
    return Math.atan2(spectrum.im(bin, 0, 0), spectrum.re(bin, 0, 0));
  }

  private static double power(SpectrumMatrix spectrum, int bin) {
    double re = spectrum.re(bin, 0, 0);
    double im = spectrum.im(bin, 0, 0);
    return re * re + im * im;
  }
}
