package org.fastdecon.gpu.internal.signals;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;
import org.fastdecon.kernels.internal.KernelSource;

/** Folds all paths into one curve, by {@code fold_rows.cl} and {@code sum_power.cl}. */
public record PathFolds(Engine engine) {
  private static final String FOLD = "signals/fold_rows";
  private static final String POWER = "signals/sum_power";

  public List<KernelSource> sources() {
    return List.of(engine.source(FOLD), engine.source(POWER));
  }

  public double[] envelope(DeviceSignals signals) {
    return folded(signals, false);
  }

  public double[] energy(DeviceSignals signals) {
    return folded(signals, true);
  }

  private double[] folded(DeviceSignals signals, boolean squares) {
    KernelSource kernel = engine.source(FOLD);
    engine.trials.require("the envelope of signals", () -> List.of(kernel), this::foldError);
    Slabs from = signals.slabs();
    return curve(
        signals.length(),
        curve ->
            Slabs.forEachRun(
                List.of(from),
                (first, rows) ->
                    engine
                        .main
                        .prepare(kernel)
                        .with("source", from.at(first))
                        .with("sink", curve.memory())
                        .with("rows", rows)
                        .with("width", from.rowReals)
                        .with("squares", squares)
                        .with("goesOn", first > 0)
                        .forJobs(from.rowReals / engine.lanes)));
  }

  public double[] power(DeviceSpectra spectra) {
    KernelSource kernel = engine.source(POWER);
    engine.trials.require("the power of spectra", () -> List.of(kernel), this::powerError);
    return curve(
        spectra.bins(),
        curve ->
            Slabs.forEachRun(
                List.of(spectra.slabs()),
                (first, tiles) ->
                    engine
                        .main
                        .prepare(kernel)
                        .with("spectra", spectra.slabs().at(first))
                        .with("sums", curve.plus(first * engine.tile))
                        .with("bins", spectra.binsIn(first, tiles))
                        .with("elements", spectra.paths())
                        .forJobs(Engine.ceilDiv(spectra.binsIn(first, tiles), engine.lanes))));
  }

  private double[] curve(int length, Consumer<Slice> fill) {
    try (DeviceSignals curve = DeviceSignals.allocate(engine, 1, 1, length)) {
      fill.accept(curve.slabs().at(0));
      return new Transfers(engine).download(curve, 0, length).path(0, 0);
    }
  }

  private double foldError() {
    FilterMatrix noise = TrialData.signals(3, 1, 50);
    double[] magnitude = new double[noise.taps()];
    double[] energy = new double[noise.taps()];
    for (int output = 0; output < noise.outputs(); output++) {
      double[] path = noise.path(output, 0);
      for (int tap = 0; tap < path.length; tap++) {
        magnitude[tap] = Math.max(magnitude[tap], Math.abs(path[tap]));
        energy[tap] += path[tap] * path[tap];
      }
    }
    try (DeviceSignals signals = new Transfers(engine).upload(noise)) {
      return Math.max(distance(envelope(signals), magnitude), distance(energy(signals), energy));
    }
  }

  private double powerError() {
    SpectrumMatrix noise = TrialData.spectra(3, 1, 50, 1);
    double[] expected = new double[noise.bins()];
    for (int bin = 0; bin < expected.length; bin++) {
      for (int path = 0; path < noise.outputs(); path++) {
        expected[bin] += Math.pow(Math.hypot(noise.re(bin, path, 0), noise.im(bin, path, 0)), 2);
      }
    }
    try (DeviceSpectra spectra = new Transfers(engine).upload(noise)) {
      return distance(power(spectra), expected);
    }
  }

  private static double distance(double[] found, double[] expected) {
    return IntStream.range(0, expected.length)
        .mapToDouble(at -> Math.abs(found[at] - expected[at]))
        .reduce(0, Math::max);
  }
}
