package org.fastdecon.core.spi;

/**
 * Finds the largest singular value of each bin's matrix, at about a tenth of the cost of all.
 *
 * <p>Let A be the matrix or its transpose, whichever is taller. Householder's reflections make AᴴA
 * tridiagonal, and {@link Tridiagonal} finds the largest eigenvalue of that. Forming AᴴA would cost
 * the small singular values their digits, but it costs the largest none.
 */
public final class SpectralNorm {
  /** Gives the storage of one path, in which bin k's parts are at 2k and 2k + 1. */
  public interface Paths {
    double[] path(int output, int input);
  }

  /**
   * Each path is read for this many bins at once, as a bin alone would waste most of each fetch.
   */
  private static final int RUN = 16;

  private final int height;
  private final int order;

  /** The paths of A, column by column. */
  private final double[][] paths;

  /** The columns of A for a run of bins. The parts of a complex number always lie side by side. */
  private final double[][][] run;

  /** The rows of the lower triangle of AᴴA. */
  private final double[][] gram;

  private final double[] reflector;
  private final double[] image;
  private final double[] diagonal;
  private final double[] squaresBeside;

  private SpectralNorm(int outputs, int inputs, Paths matrix) {
    height = Math.max(outputs, inputs);
    order = Math.min(outputs, inputs);
    paths = new double[height * order][];
    for (int at = 0; at < paths.length; at++) {
      paths[at] =
          outputs >= inputs
              ? matrix.path(at % height, at / height)
              : matrix.path(at / height, at % height);
    }
    run = new double[RUN][order][2 * height];
    gram = new double[order][2 * order];
    reflector = new double[2 * order];
    image = new double[2 * order];
    diagonal = new double[order];
    squaresBeside = new double[order];
  }

  /** Returns the value in each bin. */
  public static double[] inBins(int outputs, int inputs, int bins, Paths matrix) {
    double[] norms = new double[bins];
    Workers.forRuns(
        bins,
        100 + 8L * outputs * inputs * Math.min(outputs, inputs),
        (start, end) -> {
          SpectralNorm norm = new SpectralNorm(outputs, inputs, matrix);
          for (int first = start; first < end; first += RUN) {
            norm.inRun(first, Math.min(RUN, end - first), norms);
          }
        });
    return norms;
  }

  private void inRun(int first, int count, double[] norms) {
    for (int at = 0; at < paths.length; at++) {
      load(paths[at], first, count, at / height, 2 * (at % height));
    }
    for (int bin = 0; bin < count; bin++) {
      norms[first + bin] = of(run[bin]);
    }
  }

  private void load(double[] path, int first, int count, int column, int re) {
    for (int bin = 0; bin < count; bin++) {
      double[] parts = run[bin][column];
      parts[re] = path[2 * (first + bin)];
      parts[re + 1] = path[2 * (first + bin) + 1];
    }
  }

  private double of(double[][] columns) {
    double largest = 0;
    for (double[] column : columns) {
      largest = largestPart(column, largest);
    }
    if (!(largest >= Double.MIN_NORMAL && largest <= Double.MAX_VALUE)) {
      return largest;
    }
    // The reduction takes fourth powers, which would leave the range of a double.
    for (int row = 0; row < order; row++) {
      scale(columns[row], 1 / largest);
      for (int column = 0; column <= row; column++) {
        innerProduct(columns[row], columns[column], gram[row], 2 * column);
      }
    }
    for (int row = order - 1; row >= 0; row--) {
      reduce(row);
    }
    return largest * Math.sqrt(Tridiagonal.largestEigenvalue(diagonal, squaresBeside));
  }

  private static double largestPart(double[] parts, double soFar) {
    double largest = soFar;
    for (double part : parts) {
      largest = Math.max(largest, Math.abs(part));
    }
    return largest;
  }

  private static void scale(double[] parts, double factor) {
    for (int part = 0; part < parts.length; part++) {
      parts[part] *= factor;
    }
  }

  /** Stores xᴴy. */
  private static void innerProduct(double[] x, double[] y, double[] into, int at) {
    double sumRe = 0;
    double sumIm = 0;
    for (int re = 0; re < x.length; re += 2) {
      sumRe += x[re] * y[re] + x[re + 1] * y[re + 1];
      sumIm += x[re] * y[re + 1] - x[re + 1] * y[re];
    }
    into[at] = sumRe;
    into[at + 1] = sumIm;
  }

  /**
   * Turns the last row that is left into a row of the tridiagonal matrix, and applies the same
   * reflection I − vvᴴ, with ‖v‖² = 2, to both sides of the rows above it.
   */
  private void reduce(int row) {
    double[] last = gram[row];
    double square = 0;
    for (int part = 0; part < 2 * row; part++) {
      square += last[part] * last[part];
    }
    diagonal[row] = last[2 * row];
    squaresBeside[row] = square;
    if (row > 1 && square > Tridiagonal.NEGLIGIBLE_SQUARE) {
      chooseReflector(last, row, Math.sqrt(square));
      reflect(row);
    }
  }

  private void chooseReflector(double[] last, int size, double length) {
    int end = 2 * size - 2;
    double pivot = Math.sqrt(last[end] * last[end] + last[end + 1] * last[end + 1]);
    double factor = 1 / Math.sqrt(length * (length + pivot));
    for (int re = 0; re <= end; re += 2) {
      reflector[re] = factor * last[re];
      reflector[re + 1] = -factor * last[re + 1];
    }
    if (pivot * pivot > Tridiagonal.NEGLIGIBLE_SQUARE * Tridiagonal.NEGLIGIBLE_SQUARE) {
      reflector[end] *= 1 + length / pivot;
      reflector[end + 1] *= 1 + length / pivot;
    } else {
      reflector[end] = factor * length;
    }
  }

  /** Replaces G with G − vwᴴ − wvᴴ, where w = Gv − (vᴴGv/2)v. */
  private void reflect(int size) {
    double[] v = reflector;
    double[] w = image;
    for (int row = 0; row < size; row++) {
      addToImage(gram[row], 2 * row);
    }
    double half = 0;
    for (int part = 0; part < 2 * size; part++) {
      half += v[part] * w[part] / 2;
    }
    for (int part = 0; part < 2 * size; part++) {
      w[part] -= half * v[part];
    }
    for (int row = 0; row < size; row++) {
      update(gram[row], 2 * row);
    }
  }

  /** Adds a row of the triangle to Gv, once as a row and once, conjugated, as a column. */
  private void addToImage(double[] g, int own) {
    double[] v = reflector;
    double[] w = image;
    double ownRe = v[own];
    double ownIm = v[own + 1];
    double sumRe = g[own] * ownRe;
    double sumIm = g[own] * ownIm;
    for (int re = 0; re < own; re += 2) {
      double gRe = g[re];
      double gIm = g[re + 1];
      sumRe += gRe * v[re] - gIm * v[re + 1];
      sumIm += gRe * v[re + 1] + gIm * v[re];
      w[re] += gRe * ownRe + gIm * ownIm;
      w[re + 1] += gRe * ownIm - gIm * ownRe;
    }
    w[own] = sumRe;
    w[own + 1] = sumIm;
  }

  private void update(double[] g, int own) {
    double[] v = reflector;
    double[] w = image;
    double vRe = v[own];
    double vIm = v[own + 1];
    double wRe = w[own];
    double wIm = w[own + 1];
    for (int re = 0; re <= own; re += 2) {
      double real = vRe * w[re] + vIm * w[re + 1] + wRe * v[re] + wIm * v[re + 1];
      double imaginary = vIm * w[re] - vRe * w[re + 1] + wIm * v[re] - wRe * v[re + 1];
      g[re] -= real;
      g[re + 1] -= imaginary;
    }
  }
}
