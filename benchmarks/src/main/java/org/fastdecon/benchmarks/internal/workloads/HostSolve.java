package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;

/** Solves (CᴴC + βI)h = Cᴴa in one bin, by elimination, which such a matrix needs no pivots for. */
public final class HostSolve {
  private HostSolve() {}

  /** Returns h. Arrays hold real and imaginary parts in turn, C row by row. */
  public static double[] solve(double[] c, double[] a, double beta) {
    int rows = a.length / 2;
    int order = c.length / a.length;
    double[][] system = new double[order][2 * order + 2];
    for (int i = 0; i < order; i++) {
      system[i][2 * i] = beta;
      for (int row = 0; row < rows; row++) {
        double re = c[2 * (row * order + i)];
        double im = -c[2 * (row * order + i) + 1];
        addMultiple(system[i], 0, re, im, c, 2 * row * order, 2 * order);
        addMultiple(system[i], 2 * order, re, im, a, 2 * row, 2);
      }
    }
    for (int k = 0; k < order; k++) {
      for (int i = 0; i < order; i++) {
        if (i != k) {
          double pivot = system[k][2 * k];
          double re = -system[i][2 * k] / pivot;
          double im = -system[i][2 * k + 1] / pivot;
          addMultiple(system[i], 2 * k, re, im, system[k], 2 * k, 2 * (order - k) + 2);
        }
      }
    }
    double[] h = new double[2 * order];
    Arrays.setAll(
        h, part -> system[part / 2][2 * order + part % 2] / system[part / 2][part - part % 2]);
    return h;
  }

  private static void addMultiple(
      double[] sum, int at, double re, double im, double[] terms, int from, int parts) {
    for (int k = 0; k < parts; k += 2) {
      sum[at + k] += re * terms[from + k] - im * terms[from + k + 1];
      sum[at + k + 1] += re * terms[from + k + 1] + im * terms[from + k];
    }
  }
}
