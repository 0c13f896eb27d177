package org.fastdecon.core.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.fastdecon.core.Backend;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Grid;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Responses;
import org.fastdecon.core.analysis.internal.Responses.Request;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths;
import org.fastdecon.core.parallel.internal.TapFolds;
import org.fastdecon.core.parallel.internal.Workers;
import org.fastdecon.core.spectral.internal.HostSpectra;

/**
 * The {@link SignalSpectra} of all signals together: their sums, and the worst of their ratios. A
 * ratio is NaN in a bin where no signal has one.
 */
final class Totals {
  private static final long OPERATIONS_FOR_A_BIN = 100;

  /** What is kept of each signal by itself. */
  record Signal(Curve wanted, Curve leaked, boolean leaks) {}

  final List<Signal> signals = new ArrayList<>();
  final SignalSpectra all;

  /** The highest leaked power over the target's, and the lowest wanted power over the leaked. */
  final double[] crosstalk;

  final double[] cancellation;

  /** The largest magnitude at each sample of any path that should be silent. */
  final double[] leakedEnvelope;

  final WantedPaths wanted;
  final Alignment alignment;

  /** The {@link SignalSpectra#phaseLag} beyond the latency's that is farthest from 0. */
  final double[] phaseLag;

  Totals(Chain chain, Backend backend) {
    Grid grid = chain.grid();
    all = new SignalSpectra(grid.bins());
    crosstalk = Levels.undefined(grid.bins());
    cancellation = Levels.undefined(grid.bins());
    leakedEnvelope = new double[chain.length()];
    HostSpectra spectra = new HostSpectra(backend, grid.fftSize());
    Function<double[], double[]> ofTarget =
        Target.onceForEqualPaths(path -> spectra.of(path).path(0, 0));
    List<double[]> lags = new ArrayList<>();
    wanted = new WantedPaths(chain);
    Deque<SignalSpectra> open = new ArrayDeque<>();
    Responses.hear(
        chain,
        backend,
        signal -> {
          SignalSpectra sums = new SignalSpectra(spectra.bins());
          open.add(sums);
          return requests(chain, signal, sums, spectra, ofTarget);
        },
        () -> lags.add(add(open.remove(), grid)));
    alignment = Alignment.find(chain, all, backend);
    phaseLag = farthest(lags, grid.phase(1, alignment.latency()));
  }

  private List<Request> requests(
      Chain chain,
      int signal,
      SignalSpectra sums,
      HostSpectra spectra,
      Function<double[], double[]> ofTarget) {
    Backend backend = spectra.backend();
    return List.of(
        wanted.request(
            signal,
            backend,
            column -> {
              SpectrumMatrix x = spectra.of(column.responses());
              for (int row = 0; row < x.outputs(); row++) {
                sums.addWanted(
                    x.path(row, 0),
                    ofTarget.apply(chain.target().path(signal, column.first() + row)));
              }
            }),
        new Request(
            chain.bystanders(signal),
            (first, heard) -> {
              spectra.addPower(heard, sums.leaked);
              TapFolds.raise(leakedEnvelope, backend.envelope(heard));
            }));
  }

  /** Adds a signal, and returns its phase lags, which can be judged once the latency is known. */
  private double[] add(SignalSpectra signal, Grid grid) {
    boolean leaks = signal.leaks();
    signals.add(new Signal(new Curve(signal.wanted, grid), new Curve(signal.leaked, grid), leaks));
    double[] lags = new double[crosstalk.length];
    Workers.forRuns(
        lags.length,
        OPERATIONS_FOR_A_BIN,
        (start, end) -> {
          for (int bin = start; bin < end; bin++) {
            addBin(signal, leaks, bin);
            lags[bin] = signal.inPassband(bin) ? signal.phaseLag(bin) : Double.NaN;
          }
        });
    return lags;
  }

  private void addBin(SignalSpectra signal, boolean leaks, int bin) {
    all.wanted[bin] += signal.wanted[bin];
    all.leaked[bin] += signal.leaked[bin];
    all.target[bin] += signal.target[bin];
    all.crossRe[bin] += signal.crossRe[bin];
    all.crossIm[bin] += signal.crossIm[bin];
    all.lowest[bin] = Levels.lower(all.lowest[bin], signal.lowest[bin]);
    all.highest[bin] = Levels.higher(all.highest[bin], signal.highest[bin]);
    if (leaks && signal.inPassband(bin)) {
      double leaked = signal.leaked[bin];
      crosstalk[bin] = Levels.higher(crosstalk[bin], leaked / signal.target[bin]);
      cancellation[bin] = Levels.lower(cancellation[bin], signal.wanted[bin] / leaked);
    }
  }

  private static double[] farthest(List<double[]> lags, double expected) {
    double[] farthest = Levels.undefined(lags.get(0).length);
    for (double[] signal : lags) {
      for (int bin = 0; bin < farthest.length; bin++) {
        double excess = signal[bin] - expected;
        excess -= 2 * Math.PI * Math.rint(excess / (2 * Math.PI));
        if (Double.isNaN(farthest[bin]) || Math.abs(excess) > Math.abs(farthest[bin])) {
          farthest[bin] = excess;
        }
      }
    }
    return farthest;
  }
}
