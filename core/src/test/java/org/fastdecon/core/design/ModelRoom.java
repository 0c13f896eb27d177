package org.fastdecon.core.design;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;

/**
 * A loudspeaker of second-order sections, in a room whose reflections differ at each position.
 *
 * @param sections for each, the analogue numerator and denominator in s/ω₀, and then f₀
 */
record ModelRoom(double rate, List<double[]> sections) {
  private static final double SECONDS = 0.25;
  private static final double ARRIVAL_SECONDS = 0.008;

  static double[] highPass(double hertz) {
    return new double[] {1, 0, 0, 1, Math.sqrt(2), 1, hertz};
  }

  static double[] lowPass(double hertz) {
    return new double[] {0, 0, 1, 1, Math.sqrt(2), 1, hertz};
  }

  /** The sum of a fourth-order Linkwitz-Riley crossover, which is an all-pass. */
  static double[] crossover(double hertz) {
    return new double[] {1, -Math.sqrt(2), 1, 1, Math.sqrt(2), 1, hertz};
  }

  static double[] peak(double hertz, double decibels, double q) {
    double root = Math.pow(10, decibels / 40);
    return new double[] {1, root / q, 1, 1, 1 / root / q, 1, hertz};
  }

  /** Returns a row for each position, with reflections of a given strength against the direct. */
  FilterMatrix at(int positions, double reflections, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> paths =
        IntStream.range(0, positions).mapToObj(any -> path(reflections, random)).toList();
    return FilterMatrix.ofChannels(1, paths).withSampleRate(rate);
  }

  private double[] path(double reflections, SplittableRandom random) {
    double[] path = new double[(int) (SECONDS * rate)];
    path[(int) (ARRIVAL_SECONDS * rate)] = 1;
    for (int count = 0; count < 60; count++) {
      double late = random.nextDouble(0.002, 0.12);
      path[(int) ((ARRIVAL_SECONDS + late) * rate)] +=
          reflections * random.nextDouble(-1, 1) * Math.exp(-late / 0.04);
    }
    sections.forEach(section -> filter(section, path));
    return path;
  }

  /** The bilinear transform, exact at f₀, in the transposed direct form. */
  private void filter(double[] section, double[] samples) {
    double k = 1 / Math.tan(Math.PI * section[6] / rate);
    double[] b = digital(section, 0, k);
    double[] a = digital(section, 3, k);
    double first = 0;
    double second = 0;
    for (int n = 0; n < samples.length; n++) {
      double out = (b[0] * samples[n] + first) / a[0];
      first = b[1] * samples[n] - a[1] * out + second;
      second = b[2] * samples[n] - a[2] * out;
      samples[n] = out;
    }
  }

  private static double[] digital(double[] section, int at, double k) {
    double square = section[at] * k * k;
    double linear = section[at + 1] * k;
    double constant = section[at + 2];
    return new double[] {
      square + linear + constant, 2 * (constant - square), square - linear + constant
    };
  }
}
