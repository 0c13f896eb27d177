package org.fastdecon.core.iir;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Determinant;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.SingularPlant;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.hipparchus.complex.Complex;

/**
 * A plant's inverse as z^lead·N(z⁻¹)/D(z⁻¹). For a square plant at β = 0 that is adj C / det C.
 * Else D is det(CᴴC + βI), or det(CCᴴ + βI) if that has the lower order, and has no root on the
 * unit circle.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RationalInverse(FilterMatrix numerator, double[] denominator, int lead) {
  /** Interpolated coefficients under this share of the largest are rounding error. */
  private static final double NOISE = 1e-15;

  private static final int MOST_ORDER = 8192;

  static boolean isExact(FilterMatrix plant, double beta) {
    return beta == 0 && plant.outputs() == plant.inputs();
  }

  static RationalInverse of(FilterMatrix plant, double beta, Backend backend) {
    double[] energy = Envelopes.energy(plant);
    int first =
        IntStream.range(0, energy.length)
            .filter(tap -> energy[tap] > 0)
            .min()
            .orElseThrow(() -> new BadInputException("the plant is silent"));
    int degree =
        IntStream.range(0, energy.length).filter(tap -> energy[tap] > 0).max().orElseThrow()
            - first;
    FilterMatrix trimmed =
        FilterMatrix.generate(
                plant.outputs(),
                plant.inputs(),
                degree + 1,
                (output, input, taps) -> plant.view(output, input).get(first, taps))
            .withSampleRate(plant.sampleRate());
    boolean exact = isExact(plant, beta);
    long order = (exact ? 1L : 2L) * Math.min(plant.outputs(), plant.inputs()) * degree;
    Require.that(
        order <= MOST_ORDER,
        "the denominator would have the order %d, beyond the limit of %d; window the plant, or use"
            + " the FIR method (`FastDeconvolution.withTaps()`)",
        order,
        MOST_ORDER);
    if (exact && plant.paths() == 1) {
      return new RationalInverse(FilterMatrix.of(1), trimmed.path(0, 0), first);
    }
    return interpolated(trimmed, beta, (int) order, first, backend);
  }

  /** Both are polynomials, so their values on a circle give them exactly, and N = DH there. */
  private static RationalInverse interpolated(
      FilterMatrix plant, double beta, int order, int lead, Backend backend) {
    boolean exact = isExact(plant, beta);
    int size = Contract.fftSizeFor(order + 1L);
    double[] betas = new double[size / 2 + 1];
    Arrays.fill(betas, beta);
    SpectrumMatrix c;
    SpectrumMatrix n;
    try (Spectra spectra = backend.spectra(plant, size);
        Spectra inverse = backend.solve(spectra, betas)) {
      c = backend.download(spectra);
      n = backend.download(inverse);
    } catch (SingularBinException singular) {
      throw SingularPlant.explained(singular, plant, size);
    }
    double power =
        Arrays.stream(Envelopes.energy(plant)).sum() / Math.min(plant.outputs(), plant.inputs())
            + beta;
    double[] d = new double[size + 2];
    for (int bin = 0; bin < c.bins(); bin++) {
      double[][] rows = exact ? Determinant.rows(c, bin) : gram(c, bin, beta);
      // Scaled to about 1, which keeps the determinant of a large matrix in range.
      Arrays.stream(rows)
          .forEach(
              row -> Arrays.setAll(row, part -> row[part] / (exact ? Math.sqrt(power) : power)));
      Complex determinant = Determinant.of(rows);
      d[2 * bin] = determinant.getReal();
      d[2 * bin + 1] = determinant.getImaginary();
      for (int path = 0; path < n.paths(); path++) {
        double[] parts = n.path(path % n.outputs(), path / n.outputs());
        Complex product = determinant.multiply(new Complex(parts[2 * bin], parts[2 * bin + 1]));
        parts[2 * bin] = product.getReal();
        parts[2 * bin + 1] = product.getImaginary();
      }
    }
    int start = exact ? 0 : -order / 2;
    double[] denominator = new UnitCircle(backend, size).sequence(d, start, order + 1);
    double noise = NOISE * DirectSums.largest(denominator);
    int[] kept =
        IntStream.rangeClosed(0, order).filter(k -> Math.abs(denominator[k]) > noise).toArray();
    Require.that(
        kept.length > 0,
        "the determinant is beyond double precision; use the FIR method (`FastDeconvolution.withTaps()`)");
    try (Spectra products = backend.upload(n)) {
      return new RationalInverse(
          backend.filters(products, -start, order + 2 - plant.taps()),
          Arrays.copyOfRange(denominator, kept[0], kept[kept.length - 1] + 1),
          lead + kept[0]);
    }
  }

  private static double[][] gram(SpectrumMatrix c, int bin, double beta) {
    boolean wide = c.outputs() < c.inputs();
    int order = Math.min(c.outputs(), c.inputs());
    double[][] rows = new double[order][2 * order];
    for (int at = 0; at < order * order; at++) {
      int i = at / order;
      int j = at % order;
      rows[i][2 * j] = i == j ? beta : 0;
      for (int k = 0; k < Math.max(c.outputs(), c.inputs()); k++) {
        double[] x = wide ? c.path(i, k) : c.path(k, i);
        double[] y = wide ? c.path(j, k) : c.path(k, j);
        rows[i][2 * j] += x[2 * bin] * y[2 * bin] + x[2 * bin + 1] * y[2 * bin + 1];
        rows[i][2 * j + 1] += x[2 * bin] * y[2 * bin + 1] - x[2 * bin + 1] * y[2 * bin];
      }
    }
    return rows;
  }
}
