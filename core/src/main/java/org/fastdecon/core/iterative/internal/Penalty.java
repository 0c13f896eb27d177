package org.fastdecon.core.iterative.internal;

import org.fastdecon.core.SpectrumMatrix;

/**
 * The augmented Lagrangian's term for the limit: the mean of ρ·max(0, |W| − c)² over a grid, with W
 * = G + μ/ρ. It is a spring of stiffness ρ that the force μ of the last round keeps under tension.
 */
final class Penalty {
  private static final int MAX_TRIALS = 12;

  /** A line search ends when the slope has fallen to this share. */
  private static final double FLAT = 0.05;

  /** The least share of ρ that {@link #curvature} counts where the spring is engaged. */
  private static final double LEAST_CURVATURE = 0.3;

  private final double[] limit;
  private final double[][] stiffness;
  private final SpectrumMatrix tension;
  private final SpectrumMatrix position;

  /** Takes over the storage of {@code spectrum}. */
  Penalty(SpectrumMatrix spectrum, SpectrumMatrix tension, double[][] stiffness, double[] limit) {
    this.limit = limit;
    this.stiffness = stiffness;
    this.tension = tension;
    this.position = spectrum;
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] w = position.path(speaker, 0);
      double[] mu = tension.path(speaker, 0);
      for (int part = 0; part < w.length; part++) {
        w[part] += mu[part] / stiffness[speaker][part / 2];
      }
    }
  }

  /** Returns the force ρW(1 − c/|W|) where |W| > c: half the gradient, and the next μ. */
  SpectrumMatrix forces() {
    SpectrumMatrix forces = new SpectrumMatrix(stiffness.length, 1, limit.length);
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] w = position.path(speaker, 0);
      double[] force = forces.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        double pull = stiffness[speaker][bin] * excess(ColumnTransforms.power(w, bin), limit[bin]);
        force[2 * bin] = pull * w[2 * bin];
        force[2 * bin + 1] = pull * w[2 * bin + 1];
      }
    }
    return forces;
  }

  /** Returns the mean of |force − μ|²/ρ: what taking the forces as the next μ would gain. */
  double change(SpectrumMatrix forces) {
    double sum = 0;
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] force = forces.path(speaker, 0);
      double[] mu = tension.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        double re = force[2 * bin] - mu[2 * bin];
        double im = force[2 * bin + 1] - mu[2 * bin + 1];
        sum += (re * re + im * im) / stiffness[speaker][bin];
      }
    }
    return sum / (limit.length - 1);
  }

  /**
   * Returns one figure for the term's curvature in each bin: the geometric mean of ρ across the
   * limit and ρ(1 − c/|W|) along it.
   */
  double[][] curvature() {
    double[][] curvature = new double[stiffness.length][limit.length];
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] w = position.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        double excess = excess(ColumnTransforms.power(w, bin), limit[bin]);
        if (excess > 0) {
          curvature[speaker][bin] =
              stiffness[speaker][bin] * Math.max(Math.sqrt(excess), LEAST_CURVATURE);
        }
      }
    }
    return curvature;
  }

  /**
   * Moves G along a direction to the least of this term plus a parabola, and returns how far.
   *
   * @param parabolaSlope half the parabola's slope at the start
   * @param parabolaCurvature half its second derivative
   * @param startSlope half the slope of the sum at the start, which is negative
   */
  double advance(
      SpectrumMatrix direction, double parabolaSlope, double parabolaCurvature, double startSlope) {
    double low = 0;
    double lowSlope = startSlope;
    double high = Double.POSITIVE_INFINITY;
    double highSlope = 0;
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      double slope = parabolaSlope + length * parabolaCurvature + slope(direction, length);
      if (Math.abs(slope) <= -FLAT * startSlope) {
        return move(direction, length);
      }
      if (slope > 0) {
        high = length;
        highSlope = slope;
      } else {
        low = length;
        lowSlope = slope;
      }
      if (Double.isFinite(high)) {
        length =
            low + (high - low) * Math.min(Math.max(lowSlope / (lowSlope - highSlope), 0.1), 0.9);
      } else {
        length /= Math.max(1 - slope / startSlope, 0.25);
      }
    }
    return move(direction, low);
  }

  private double slope(SpectrumMatrix direction, double length) {
    double sum = 0;
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] w = position.path(speaker, 0);
      double[] d = direction.path(speaker, 0);
      for (int bin = 0; bin < limit.length; bin++) {
        double re = w[2 * bin] + length * d[2 * bin];
        double im = w[2 * bin + 1] + length * d[2 * bin + 1];
        double excess = excess(re * re + im * im, limit[bin]);
        if (excess > 0) {
          double along = re * d[2 * bin] + im * d[2 * bin + 1];
          sum +=
              ColumnTransforms.weight(bin, limit.length) * stiffness[speaker][bin] * excess * along;
        }
      }
    }
    return sum;
  }

  private double move(SpectrumMatrix direction, double length) {
    for (int speaker = 0; speaker < stiffness.length; speaker++) {
      double[] w = position.path(speaker, 0);
      double[] d = direction.path(speaker, 0);
      for (int part = 0; part < w.length; part++) {
        w[part] += length * d[part];
      }
    }
    return length;
  }

  /** Returns the share of a magnitude that lies above the limit. */
  private static double excess(double power, double limit) {
    return power > limit * limit ? 1 - limit / Math.sqrt(power) : 0;
  }
}
