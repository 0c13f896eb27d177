package org.fastdecon.benchmarks.internal.workloads;

import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Stages;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/**
 * The singular values of a dense random matrix in each bin, from spectra on the device to values on
 * the host. The input is {@code [bin][row][column][re, im]}, and the output {@code [bin][index]}.
 */
public record Decomposition(int rows, int columns, int bins, Precision precision)
    implements Portable {
  private static final int CHECKED_BINS = 8;

  public Decomposition {
    Values.requireSize("matrices", 2.0 * bins * rows * columns);
  }

  @Override
  public Decomposition in(Precision other) {
    return new Decomposition(rows, columns, bins, other);
  }

  @Override
  public double memory(Precision computedIn) {
    return 2.0 * bins * rows * columns * Cost.bytesOf(computedIn);
  }

  @Override
  public boolean startsOnDevice() {
    return true;
  }

  @Override
  public Map<String, Values> inputs() {
    return Map.of("plant", plant());
  }

  @Override
  public int outputSize() {
    return bins * order();
  }

  @Override
  public Trial prepare(Backend backend) {
    SpectrumMatrix host = plant().toSpectra(rows, columns);
    Spectra plant = backend.upload(host);
    return Trial.of(
        () -> backend.singularValues(plant),
        values ->
            check(
                new Values(outputSize(), index -> values[index / order()][index % order()]),
                backend.precision()),
        () ->
            Stages.time(
                backend,
                ended -> {
                  try (Spectra fresh = backend.upload(host)) {
                    ended.accept(Detail.UPLOAD);
                    backend.singularValues(fresh);
                    ended.accept(Detail.KERNEL);
                  }
                }));
  }

  /**
   * In every bin the values must have the matrix's Frobenius norm, and in some bins each is held
   * against Jacobi's method on the host. As in LAPACK's tests, a value may be off by 30nε of the
   * largest, n being their number.
   */
  @Override
  public OutputCheck check(Values output, Precision computedIn) {
    int size = 2 * rows * columns;
    Values plant = plant();
    double error = 0;
    for (int bin = 0; bin < bins; bin++) {
      double norm = output.slice(bin * order(), order()).norm();
      error = Math.max(error, Math.abs(norm / plant.slice(bin * size, size).norm() - 1));
    }
    for (int bin : Values.spots(CHECKED_BINS, bins).toArray()) {
      double[] expected = HostJacobi.singularValues(plant.slice(bin * size, size), columns);
      for (int index = 0; index < order(); index++) {
        double difference = output.at(bin * order() + index) - expected[index];
        error = Math.max(error, Math.abs(difference) / expected[0]);
      }
    }
    return new OutputCheck(error, 30 * order() * computedIn.unitRoundoff(), output.fingerprint());
  }

  private int order() {
    return Math.min(rows, columns);
  }

  private Values plant() {
    return Values.noise(9, 2 * bins * rows * columns);
  }
}
