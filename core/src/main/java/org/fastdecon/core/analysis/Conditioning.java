package org.fastdecon.core.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.Grid;

/** The singular values of a matrix over frequency: Papadopoulos and Nelson, Eq. 8. */
public final class Conditioning {
  private final List<Curve> singularValuesDb;
  private final Curve conditionNumber;

  private Conditioning(Grid grid, double[][] sigma) {
    int count = sigma[0].length;
    singularValuesDb =
        IntStream.range(0, count)
            .mapToObj(index -> new Curve(grid, bin -> Levels.amplitudeDb(sigma[bin][index])))
            .toList();
    conditionNumber = new Curve(grid, bin -> sigma[bin][0] / sigma[bin][count - 1]);
  }

  /** Analyses a plant, or any other matrix. */
  public static Conditioning of(FilterMatrix matrix, Backend backend) {
    Grid grid = Grid.over(matrix, matrix.taps());
    try (Spectra spectra = backend.spectra(matrix, grid.fftSize())) {
      return new Conditioning(grid, backend.singularValues(spectra));
    }
  }

  /** Returns each singular value in dB, the largest first. */
  public List<Curve> singularValuesDb() {
    return singularValuesDb;
  }

  /** Returns the matrix's gain for the input that it amplifies most. */
  public Curve largestDb() {
    return singularValuesDb.get(0);
  }

  /** Returns the least singular value; an exact inverse makes up for it with as much gain. */
  public Curve leastDb() {
    return singularValuesDb.get(singularValuesDb.size() - 1);
  }

  /** Returns the largest singular value over the least: the factor by which errors may grow. */
  public Curve conditionNumber() {
    return conditionNumber;
  }
}
