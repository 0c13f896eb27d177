package org.fastdecon.gpu.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;

/**
 * The largest singular value at its peak and in named bins, for a GPU that works in double
 * precision. Every bin is estimated in single precision, which most cards do 32 or 64 times as fast
 * and in half the local memory. Only the bins that may be the peak, and the named ones, are then
 * done exactly.
 */
public record PeakSingularValues(Engine engine) {
  /** Below this order, a second kernel and a second wait cost more than they save. */
  private static final int LEAST_ORDER = 16;

  /** Far above the floats that have lost digits to underflow. */
  private static final double LEAST_SOUND_ESTIMATE = 1e-25;

  /** Tells whether the engine is one for which estimates are made at all. */
  static boolean suits(Engine engine) {
    return engine.tuning.hasTeams() && engine.precision == Precision.DOUBLE;
  }

  /** Returns the value at the peak and in each named bin. Any other may get 0. */
  public double[] of(DeviceSpectra spectra, IntPredicate named) {
    int rows = spectra.outputs();
    int columns = spectra.inputs();
    if (!suits(engine) || Math.min(rows, columns) < LEAST_ORDER) {
      return new SingularValues(engine).largest(spectra);
    }
    engine.trials.require(
        "the peak gain of " + rows + "×" + columns,
        () -> List.of(kernel(spectra, true).source(), kernel(spectra, false).source()),
        () -> trialError(rows, columns));
    double[] estimates = estimates(spectra);
    double top = Arrays.stream(estimates).filter(Double::isFinite).max().orElse(0);
    double least = top < LEAST_SOUND_ESTIMATE ? 0 : top * (1 - 2 * uncertainty(spectra));
    // Numbers beyond the range of a float give an estimate of NaN, and such a bin is kept.
    return exact(spectra, bin -> named.test(bin) || !(estimates[bin] < least));
  }

  /** Bounds an estimate's relative error as LAPACK's tests do, with room for long sums. */
  private static double uncertainty(Matrix shape) {
    return 30 * Precision.SINGLE.unitRoundoff() * Math.sqrt(shape.paths());
  }

  private Bidiagonalisation kernel(Matrix shape, boolean rough) {
    return new Bidiagonalisation(engine, shape, rough);
  }

  private double[] estimates(DeviceSpectra spectra) {
    try (DeviceSpectra values = DeviceSpectra.allocate(engine, 1, 1, spectra.bins())) {
      Slabs.forEachRun(
          List.of(spectra.slabs(), values.slabs()),
          (first, tiles) ->
              kernel(spectra, true)
                  .run(
                      spectra.slabs().at(first),
                      spectra.binsIn(first, tiles),
                      1,
                      values.slabs().at(first)));
      SpectrumMatrix found = new Transfers(engine).download(values);
      return IntStream.range(0, spectra.bins()).mapToDouble(bin -> found.re(bin, 0, 0)).toArray();
    }
  }

  private double[] exact(DeviceSpectra spectra, IntPredicate wanted) {
    double[] largest = new double[spectra.bins()];
    Slabs.forEachRun(
        List.of(spectra.slabs()),
        (first, tiles) -> {
          int before = first * engine.tile;
          int[] bins =
              IntStream.range(0, spectra.binsIn(first, tiles))
                  .filter(bin -> wanted.test(before + bin))
                  .toArray();
          if (bins.length == 0) {
            return;
          }
          try (DeviceSpectra values = DeviceSpectra.allocate(engine, 1, 1, bins.length)) {
            kernel(spectra, false).run(spectra.slabs().at(first), bins, values.slabs().at(0));
            SpectrumMatrix found = new Transfers(engine).download(values);
            for (int at = 0; at < bins.length; at++) {
              largest[before + bins[at]] = found.re(at, 0, 0);
            }
          }
        });
    return largest;
  }

  /** The estimates' errors are scaled from single precision to the engine's. */
  private double trialError(int rows, int columns) {
    SpectrumMatrix c = TrialData.spectra(rows, columns, HostAlgebra.trialBins(rows, columns), 1);
    double roughness = Precision.SINGLE.unitRoundoff() / engine.precision.unitRoundoff();
    double worst = 0;
    try (DeviceSpectra uploaded = new Transfers(engine).upload(c)) {
      double[] due = new SingularValues(engine).largest(uploaded);
      double[] estimates = estimates(uploaded);
      double[] odd = exact(uploaded, bin -> bin % 2 == 1);
      for (int bin = 0; bin < due.length; bin++) {
        worst = Math.max(worst, Math.abs(estimates[bin] / due[bin] - 1) / roughness);
        worst = Math.max(worst, Math.abs(odd[bin] / due[bin] - bin % 2));
      }
    }
    return worst;
  }
}
