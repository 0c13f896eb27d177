package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.CycleWindow;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spectral.internal.Passband;

/**
 * Undoes the excess phase of a loudspeaker's direct sound, such as that of its crossovers.
 *
 * <p>The excess group delay is smoothed, and its median over the positions gives an all-pass that
 * plays the late frequencies early. What the filter plays early cancels only where it was measured,
 * and is a pre-echo elsewhere. So the bound is put on the filter itself, where it holds for every
 * position: the all-pass's cepstrum is shortened until the bound is met.
 */
public final class ExcessPhase {
  /** The time for which the filter may play before its main tap. */
  public static final double LEAD_SECONDS = 0.02;

  /** Sound that comes less than this before the direct sound is masked by it. */
  private static final double MASKED_SECONDS = 0.005;

  /** The share of the energy that may come earlier: −45 dB. */
  private static final double MOST_PRE_ECHO = 3e-5;

  /** Cutting the all-pass off at the filter's start may move the magnitude by this much. */
  private static final double MOST_RIPPLE_DB = 0.25;

  private static final double CYCLES = 6;
  private static final double SMOOTHING_OCTAVES = 1.0 / 3;
  private static final double SHORTENING = 0.85;

  /** A zero has no logarithm, so a magnitude is raised to this share of its peak. */
  private static final double LEAST_MAGNITUDE = 1e-8;

  private final RoomResponse response;
  private final HostSpectra spectra;
  private final OctaveGrid grid;
  private final double rate;

  public ExcessPhase(RoomResponse response, HostSpectra spectra) {
    this.response = response;
    this.spectra = spectra;
    rate = response.positions().sampleRate();
    grid = new OctaveGrid(rate);
  }

  /** Returns a filter in series with the all-pass, delayed by a lead and cut to a length. */
  public double[] addTo(SpectrumMatrix filter, int lead, int taps) {
    double[] cepstrum = cepstrum(groupDelay());
    BinValues ideal = BinValues.power(filter, 0, 0, rate);
    for (double length = lead; length >= 1; length *= SHORTENING) {
      double[] trial = spectra.taps(turned(filter, shortened(cepstrum, length)), lead, taps);
      if (keepsBounds(trial, ideal, lead)) {
        return trial;
      }
    }
    return spectra.taps(filter, lead, taps);
  }

  /** Returns the excess group delay in samples on the grid, but for a constant. */
  private double[] groupDelay() {
    List<double[]> delays =
        IntStream.range(0, response.positions().outputs())
            .mapToObj(row -> groupDelay(response.positions().path(row, 0)))
            .toList();
    double[] median = new double[grid.size()];
    Arrays.setAll(
        median, at -> OctaveGrid.median(delays.stream().mapToDouble(each -> each[at]).toArray()));
    Passband band = response.passband();
    Band range = response.correction().range();
    double lowHz = Math.max(band.lowHz(), range.lowHz());
    double highHz = Math.min(band.highHz(), range.highHz());
    return grid.sampled(
        hertz -> grid.interpolated(median, Math.max(lowHz, Math.min(highHz, hertz))));
  }

  /** The group delay of X, weighted by its power, is −arg Σ X(k+1)X(k)* over the step in ω. */
  private double[] groupDelay(double[] path) {
    int centre = spectra.fftSize() / 8;
    int start = Envelopes.directSound(path) - centre;
    double[] around = new double[spectra.fftSize() / 2];
    Arrays.setAll(around, at -> start + at >= 0 && start + at < path.length ? path[start + at] : 0);
    SpectrumMatrix direct = CycleWindow.spectrum(around, CYCLES, spectra);
    double[] gains = new double[spectra.bins()];
    Arrays.setAll(gains, bin -> direct.magnitude(bin, 0, 0));
    double least = LEAST_MAGNITUDE * Arrays.stream(gains).max().orElseThrow();
    Arrays.setAll(gains, bin -> Math.max(gains[bin], least));
    double[] whole = weightedDelay(direct);
    double[] minimum = weightedDelay(spectra.minimumPhase(gains));
    Arrays.setAll(whole, point -> whole[point] - minimum[point] - centre);
    return whole;
  }

  private double[] weightedDelay(SpectrumMatrix spectrum) {
    double[] x = spectrum.path(0, 0);
    double[] re = new double[spectra.bins()];
    double[] im = new double[spectra.bins()];
    for (int bin = 0; bin < re.length; bin++) {
      int at = 2 * Math.min(bin, re.length - 2);
      re[bin] = x[at + 2] * x[at] + x[at + 3] * x[at + 1];
      im[bin] = x[at + 3] * x[at] - x[at + 2] * x[at + 1];
    }
    double[] cos = smoothed(re);
    double[] sin = smoothed(im);
    Arrays.setAll(cos, at -> -Math.atan2(sin[at], cos[at]) * spectra.fftSize() / (2 * Math.PI));
    return cos;
  }

  private double[] smoothed(double[] inBins) {
    BinValues bins = new BinValues(inBins.length, rate, bin -> inBins[bin]);
    return grid.smoothed(grid.means(bins), hertz -> SMOOTHING_OCTAVES);
  }

  /**
   * Returns the cepstrum, for positive time, of the all-pass that undoes a group delay τ. The
   * transform of τ is even, and the cepstrum is that over −n. A constant delay falls on n = 0 and
   * is left out.
   */
  private double[] cepstrum(double[] delay) {
    double[] inBins =
        new Grid(spectra.fftSize(), rate).sampled(hertz -> grid.interpolated(delay, hertz));
    double[] cepstrum = spectra.taps(inBins, 0, spectra.fftSize() / 2);
    Arrays.setAll(cepstrum, n -> n == 0 ? 0 : -cepstrum[n] / n);
    return cepstrum;
  }

  /** Keeps the first half of a length as it is, and fades out over the second. */
  private static double[] shortened(double[] cepstrum, double length) {
    double[] kept = new double[(int) Math.min(cepstrum.length, Math.ceil(length))];
    Arrays.setAll(
        kept, n -> cepstrum[n] * (1 + Math.cos(Math.PI * Math.max(0, 2 * n / length - 1))) / 2);
    return kept;
  }

  /** An all-pass's cepstrum is odd, so its phase is twice that of the positive half. */
  private SpectrumMatrix turned(SpectrumMatrix filter, double[] cepstrum) {
    SpectrumMatrix turned = spectra.of(cepstrum);
    for (int bin = 0; bin < spectra.bins(); bin++) {
      double cos = Math.cos(2 * turned.im(bin, 0, 0));
      double sin = Math.sin(2 * turned.im(bin, 0, 0));
      double re = filter.re(bin, 0, 0);
      double im = filter.im(bin, 0, 0);
      turned.set(bin, 0, 0, re * cos - im * sin, re * sin + im * cos);
    }
    return turned;
  }

  private boolean keepsBounds(double[] trial, BinValues ideal, int lead) {
    int early = Math.max(1, lead - (int) (MASKED_SECONDS * rate));
    if (heardEnergy(power(Arrays.copyOf(trial, early))) > MOST_PRE_ECHO * heardEnergy(ideal)) {
      return false;
    }
    BinValues reached = power(trial);
    Passband band = response.passband();
    double level = band.level(ideal::at);
    // Against the passband's level, as a ripple in a stopband harms nothing.
    double slack = Math.pow(10, MOST_RIPPLE_DB / 10) - 1;
    return Arrays.stream(
            grid.sampled(
                hertz ->
                    Math.abs(reached.at(hertz) - ideal.at(hertz))
                        / Math.max(level, ideal.at(hertz))))
        .allMatch(ripple -> ripple <= slack);
  }

  private BinValues power(double[] taps) {
    return spectra.power(taps, rate);
  }

  private double heardEnergy(BinValues filter) {
    return IntStream.range(0, spectra.bins())
        .mapToDouble(bin -> filter.inBin(bin) * response.powerAt(bin * rate / spectra.fftSize()))
        .sum();
  }
}
