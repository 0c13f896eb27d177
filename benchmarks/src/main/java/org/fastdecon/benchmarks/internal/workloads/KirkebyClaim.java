package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.plant.SphericalHead;

/**
 * Kirkeby, Nelson, Hamada and Orduna-Bustamante claim that fast deconvolution is several hundred
 * times faster than steepest descent in the time domain. Both sides design one crosstalk canceller,
 * and the descent stops as soon as its cost is within 1% of the fast design's.
 */
public enum KirkebyClaim implements Workload {
  FAST,
  STEEPEST_DESCENT;

  private static final int TAPS = 1024;
  private static final int DELAY = 600;
  private static final double BETA = 1e-3;
  private static final double NEAR = 0.01;
  private static final int MOST_STEPS = 100_000;

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public boolean usesBackend() {
    return this == FAST;
  }

  @Override
  public Trial prepare(Backend backend) {
    FilterMatrix plant = SphericalHead.standard().plant(44_100, new double[] {30, -30}, backend);
    FastDeconvolution fast = FastDeconvolution.withTaps(TAPS).beta(BETA).delay(DELAY);
    Descent descent = new Descent(plant);
    if (this == FAST) {
      double least =
          LeastSquares.withTaps(TAPS)
              .beta(BETA)
              .delay(DELAY)
              .design(plant, backend)
              .convergence()
              .orElseThrow()
              .cost();
      return Trial.of(
          () -> fast.design(plant, backend).filters(),
          filters -> new OutputCheck(descent.cost(filters) / least - 1, NEAR));
    }
    double goal = descent.cost(fast.design(plant, backend).filters());
    return Trial.of(
        () -> descent.toCost((1 + NEAR) * goal / 2),
        filters -> new OutputCheck(descent.cost(filters) / goal - 1, NEAR));
  }

  /**
   * Steepest descent with exact line searches, by direct convolution and a core for each signal.
   */
  private record Descent(FilterMatrix plant) {
    FilterMatrix toCost(double goalEach) {
      return FilterMatrix.ofChannels(
          2,
          IntStream.range(0, 2)
              .parallel()
              .mapToObj(signal -> descend(signal, goalEach))
              .flatMap(Arrays::stream)
              .toList());
    }

    double cost(FilterMatrix filters) {
      return IntStream.range(0, 2)
          .mapToDouble(
              signal -> {
                double[][] g = {filters.path(0, signal), filters.path(1, signal)};
                return energy(error(g, signal)) + BETA * energy(g);
              })
          .sum();
    }

    private double[][] descend(int signal, double goal) {
      double[][] g = new double[2][TAPS];
      double[][] error = error(g, signal);
      for (int step = 0; step < MOST_STEPS && energy(error) + BETA * energy(g) > goal; step++) {
        double[][] gradient = correlated(error);
        add(gradient, BETA, g);
        double[][] heard = heard(gradient);
        double length = energy(gradient) / (energy(heard) + BETA * energy(gradient));
        add(g, -length, gradient);
        add(error, -length, heard);
      }
      return g;
    }

    private double[][] error(double[][] g, int signal) {
      double[][] error = heard(g);
      error[signal][DELAY] -= 1;
      return error;
    }

    private double[][] heard(double[][] g) {
      double[][] sums = new double[2][TAPS + plant.taps() - 1];
      for (int path = 0; path < plant.paths(); path++) {
        DirectConvolution.add(plant.path(path % 2, path / 2), g[path / 2], sums[path % 2], 0);
      }
      return sums;
    }

    private double[][] correlated(double[][] error) {
      double[][] sums = new double[2][TAPS];
      for (int path = 0; path < plant.paths(); path++) {
        double[] taps = plant.path(path % 2, path / 2);
        double[] reversed =
            IntStream.range(0, taps.length)
                .mapToDouble(tap -> taps[taps.length - 1 - tap])
                .toArray();
        DirectConvolution.add(reversed, error[path % 2], sums[path / 2], taps.length - 1);
      }
      return sums;
    }

    private static void add(double[][] sums, double factor, double[][] terms) {
      for (int row = 0; row < sums.length; row++) {
        for (int n = 0; n < sums[row].length; n++) {
          sums[row][n] += factor * terms[row][n];
        }
      }
    }

    private static double energy(double[][] signals) {
      double sum = 0;
      for (double[] signal : signals) {
        for (double sample : signal) {
          sum += sample * sample;
        }
      }
      return sum;
    }
  }
}
