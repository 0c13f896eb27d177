package org.fastdecon.gpu.internal.algebra;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;
import org.fastdecon.kernels.internal.KernelSource;

/** Singular values bin by bin, by {@code singular_values.cl} or its form for teams. */
public record SingularValues(Engine engine) {
  /** Jacobi's method takes up to this many times the work of one sweep. */
  private static final int SWEEPS = 20;

  /** From this order on, a core too is faster by reflections than by Jacobi's method. */
  private static final int LEAST_REFLECTED_ORDER = 8;

  public double[][] of(DeviceSpectra spectra) {
    return of(spectra, Math.min(spectra.outputs(), spectra.inputs()));
  }

  public double[] largest(DeviceSpectra spectra) {
    return Arrays.stream(of(spectra, 1)).mapToDouble(bin -> bin[0]).toArray();
  }

  /** Returns at least the largest {@code wanted} values of each bin. */
  private double[][] of(DeviceSpectra spectra, int wanted) {
    int rows = spectra.outputs();
    int columns = spectra.inputs();
    int order = Math.min(rows, columns);
    Bidiagonalisation teams = new Bidiagonalisation(engine, spectra, false);
    boolean byTeams =
        engine.tuning.hasTeams()
            || engine.tuning.outlastsAnItem(order)
            || (engine.onCores && order >= LEAST_REFLECTED_ORDER);
    KernelSource source = byTeams ? teams.source() : engine.source("algebra/singular_values");
    engine.trials.require(
        "the singular values of " + rows + "×" + columns,
        () -> List.of(source),
        () -> trialError(rows, columns));
    try (DeviceSpectra values =
        DeviceSpectra.allocate(engine, byTeams ? wanted : order, 1, spectra.bins())) {
      Slabs.forEachRun(
          List.of(spectra.slabs(), values.slabs()),
          engine.mostInLaunch(teams.operations() * engine.tile * (byTeams ? 1 : SWEEPS)),
          (first, tiles) -> {
            int bins = spectra.binsIn(first, tiles);
            if (byTeams) {
              teams.run(spectra.slabs().at(first), bins, wanted, values.slabs().at(first));
            } else {
              engine
                  .main
                  .prepare(source)
                  .with("matrices", spectra.slabs().at(first))
                  .with("values", values.slabs().at(first))
                  .with("rows", rows)
                  .with("columns", columns)
                  .with("bins", bins)
                  .forJobsWithScratch(Engine.ceilDiv(bins, engine.lanes), rows * columns);
            }
          });
      return descending(new Transfers(engine).download(values));
    }
  }

  private static double[][] descending(SpectrumMatrix unsorted) {
    int order = unsorted.outputs();
    double[][] descending = new double[unsorted.bins()][order];
    double[] ascending = new double[order];
    for (int bin = 0; bin < descending.length; bin++) {
      for (int k = 0; k < order; k++) {
        ascending[k] = unsorted.re(bin, k, 0);
      }
      Arrays.sort(ascending);
      Arrays.setAll(descending[bin], k -> ascending[order - 1 - k]);
    }
    return descending;
  }

  /** The values' squares add up to ‖C‖², and their fourth powers to ‖CᴴC‖². */
  private double trialError(int rows, int columns) {
    SpectrumMatrix c = TrialData.spectra(rows, columns, HostAlgebra.trialBins(rows, columns), 1);
    SpectrumMatrix gram = HostAlgebra.product(c, true, c);
    double worst = 0;
    try (DeviceSpectra uploaded = new Transfers(engine).upload(c)) {
      double[][] values = of(uploaded);
      double[] largest = largest(uploaded);
      for (int bin = 0; bin < c.bins(); bin++) {
        worst = Math.max(worst, Math.abs(largest[bin] / values[bin][0] - 1));
        worst = Math.max(worst, powerError(values[bin], 2, HostAlgebra.energy(c, bin)));
        worst = Math.max(worst, powerError(values[bin], 4, HostAlgebra.energy(gram, bin)));
      }
    }
    return worst;
  }

  private static double powerError(double[] values, int power, double expected) {
    double sum =
        Arrays.stream(values).map(value -> Math.copySign(Math.pow(value, power), value)).sum();
    return Math.abs(sum / expected - 1) / power;
  }
}
