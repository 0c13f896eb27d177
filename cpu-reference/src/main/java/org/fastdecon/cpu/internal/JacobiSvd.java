package org.fastdecon.cpu.internal;

import java.util.Arrays;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;

/**
 * Singular values by Hestenes' one-sided Jacobi method: rotate pairs of columns until all are
 * orthogonal, and their lengths are the singular values.
 */
public final class JacobiSvd {
  /** Convergence is quadratic and takes about ten sweeps; this only stops a NaN. */
  private static final int MAX_SWEEPS = 60;

  private static final double EPSILON = Precision.DOUBLE.unitRoundoff();

  private final BinRun spectra;
  private final boolean wide;
  private final BinMatrix matrix;

  public JacobiSvd(SpectrumMatrix spectra) {
    this.spectra = new BinRun(spectra);
    this.wide = spectra.outputs() < spectra.inputs();
    this.matrix =
        new BinMatrix(
            Math.max(spectra.outputs(), spectra.inputs()),
            Math.min(spectra.outputs(), spectra.inputs()));
  }

  /** Returns one bin's singular values, largest first. */
  public double[] singularValues(int bin) {
    spectra.read(bin, bin + 1);
    matrix.load(spectra, 0, wide);
    double scale = matrix.normalise();
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < matrix.columns; p++) {
        for (int q = p + 1; q < matrix.columns; q++) {
          rotated |= orthogonalise(p, q);
        }
      }
    }
    double[] values = new double[matrix.columns];
    Arrays.setAll(values, column -> -Math.sqrt(matrix.energy(column, 0)) / scale);
    Arrays.sort(values);
    Arrays.setAll(values, index -> Math.abs(values[index]));
    return values;
  }

  /** Returns false if the two columns were orthogonal already. */
  private boolean orthogonalise(int p, int q) {
    double[] pRe = matrix.re[p];
    double[] pIm = matrix.im[p];
    double[] qRe = matrix.re[q];
    double[] qIm = matrix.im[q];
    double pEnergy = 0;
    double qEnergy = 0;
    double dotRe = 0;
    double dotIm = 0;
    for (int row = 0; row < matrix.rows; row++) {
      pEnergy += pRe[row] * pRe[row] + pIm[row] * pIm[row];
      qEnergy += qRe[row] * qRe[row] + qIm[row] * qIm[row];
      dotRe += pRe[row] * qRe[row] + pIm[row] * qIm[row];
      dotIm += pRe[row] * qIm[row] - pIm[row] * qRe[row];
    }
    double dot = Math.sqrt(dotRe * dotRe + dotIm * dotIm);
    // The second term lets a column rest once it is nothing but rounding noise.
    if (!(dot > EPSILON * (Math.sqrt(matrix.rows * pEnergy * qEnergy) + EPSILON))) {
      return false;
    }
    double cotangent = (qEnergy - pEnergy) / (2 * dot);
    double tangent =
        Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double sineRe = cosine * tangent * dotRe / dot;
    double sineIm = cosine * tangent * dotIm / dot;
    for (int row = 0; row < matrix.rows; row++) {
      double re = pRe[row];
      double im = pIm[row];
      pRe[row] = cosine * re - (sineRe * qRe[row] + sineIm * qIm[row]);
      pIm[row] = cosine * im - (sineRe * qIm[row] - sineIm * qRe[row]);
      qRe[row] = cosine * qRe[row] + (sineRe * re - sineIm * im);
      qIm[row] = cosine * qIm[row] + (sineRe * im + sineIm * re);
    }
    return true;
  }
}
