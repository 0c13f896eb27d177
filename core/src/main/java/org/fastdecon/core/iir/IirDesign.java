package org.fastdecon.core.iir;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fastdecon.core.FilterMatrix;

/** An IIR filter, with how well it did on 20,000 samples of white noise. */
public final class IirDesign {
  private static final int NOISE_SAMPLES = 20_000;
  private static final double LEAST_DB = -400;

  private final IirFilter filter;
  private final double beta;
  private final double residualDb;
  private final double numericalErrorDb;
  private final double scaleDb;

  /**
   * Plays noise x through the filter to get y, and through the plant to get the error e = Cy − x.
   *
   * @param streamed whether to play in segments, as a stream does, rather than off-line
   */
  IirDesign(IirFilter filter, FilterMatrix plant, double beta, boolean streamed) {
    this.filter = filter;
    this.beta = beta;
    scaleDb = 0;
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = new double[plant.outputs()][];
    Arrays.setAll(x, any -> random.doubles(NOISE_SAMPLES, -1, 1).toArray());
    double[][] y = streamed ? stream(filter, x) : filter.filter(x);
    double[][] error = through(plant, false, y, y[0].length + plant.taps() - 1);
    for (int microphone = 0; microphone < x.length; microphone++) {
      for (int n = 0; n < NOISE_SAMPLES; n++) {
        error[microphone][filter.latency() + n] -= x[microphone][n];
      }
    }
    residualDb = ratioDb(error, x);

    // The ideal filter makes Cᴴe + βy vanish, whatever β and the plant's shape leave of e.
    double[][] gradient = through(plant, true, error, error[0].length + plant.taps() - 1);
    for (int speaker = 0; speaker < y.length; speaker++) {
      for (int n = 0; n < y[speaker].length; n++) {
        gradient[speaker][plant.taps() - 1 + n] += beta * y[speaker][n];
      }
    }
    numericalErrorDb =
        RationalInverse.isExact(plant, beta)
            ? residualDb
            : ratioDb(gradient, through(plant, true, x, NOISE_SAMPLES + plant.taps() - 1));
  }

  private IirDesign(IirDesign design, IirFilter filter, double scaleDb) {
    this.filter = filter;
    this.beta = design.beta;
    this.residualDb = design.residualDb;
    this.numericalErrorDb = design.numericalErrorDb;
    this.scaleDb = scaleDb;
  }

  /** Returns the design with its filter's gain changed. The errors are those before the change. */
  public IirDesign scaledDb(double decibels) {
    return new IirDesign(this, filter.scaledDb(decibels), scaleDb + decibels);
  }

  /** Returns by how much the filter was {@linkplain #scaledDb scaled}. */
  public double scaleDb() {
    return scaleDb;
  }

  /** Returns the filter. */
  public IirFilter filter() {
    return filter;
  }

  /** Returns β. */
  public double beta() {
    return beta;
  }

  /**
   * Returns the energy of what the microphones hear less the delayed input, against the input's.
   */
  public double residualDb() {
    return residualDb;
  }

  /** Returns the part of the error that is not the price of β or of too few loudspeakers. */
  public double numericalErrorDb() {
    return numericalErrorDb;
  }

  private static double[][] stream(IirFilter filter, double[][] input) {
    int frames = NOISE_SAMPLES + filter.tail();
    double[][] padded =
        Arrays.stream(input)
            .map(channel -> Arrays.copyOf(channel, frames))
            .toArray(double[][]::new);
    double[][] output = new double[filter.outputs()][frames];
    new SegmentedStream(filter, frames).process(padded, 0, output, 0);
    return output;
  }

  private static double[][] through(
      FilterMatrix plant, boolean adjoint, double[][] signals, int length) {
    double[][] sums = new double[adjoint ? plant.inputs() : plant.outputs()][length];
    for (int to = 0; to < sums.length; to++) {
      for (int from = 0; from < signals.length; from++) {
        double[] taps = adjoint ? DirectSums.reversed(plant.path(from, to)) : plant.path(to, from);
        DirectSums.addProduct(sums[to], taps, signals[from]);
      }
    }
    return sums;
  }

  private static double ratioDb(double[][] signals, double[][] reference) {
    return Math.max(LEAST_DB, 10 * Math.log10(energy(signals) / energy(reference)));
  }

  private static double energy(double[][] signals) {
    return Arrays.stream(signals)
        .flatMapToDouble(Arrays::stream)
        .map(sample -> sample * sample)
        .sum();
  }
}
