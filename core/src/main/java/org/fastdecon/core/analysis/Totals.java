package org.fastdecon.core.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Signals;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.HeardResponses;
import org.fastdecon.core.analysis.internal.HeardResponses.Request;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths;
import org.fastdecon.core.internal.TapFolds;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.jspecify.annotations.Nullable;

/** What is kept of a chain's responses: each signal's totals over the microphones. */
final class Totals {
  /**
   * One signal.
   *
   * @param leakedEnvelope the largest magnitude at each sample of any path that should be silent
   * @param sounds whether it reaches a microphone that should hear it
   */
  @SuppressWarnings("ArrayRecordComponent") // Signals are never compared.
  record Signal(
      int index,
      SignalSpectra spectra,
      double[] leakedEnvelope,
      Alignment alignment,
      boolean sounds) {}

  final List<Signal> signals = new ArrayList<>();
  final WantedPaths wanted;

  /** What the signals that sound agree on. */
  final Alignment alignment;

  /** Whether any signal reaches a microphone that should not hear it. */
  final boolean leaks;

  Totals(Chain chain, Backend backend) {
    HostSpectra spectra = new HostSpectra(backend, chain.grid().fftSize());
    Function<double[], double[]> ofTarget =
        Target.onceForEqualPaths(path -> spectra.of(path).path(0, 0));
    wanted = new WantedPaths(chain);
    Deque<Sums> open = new ArrayDeque<>();
    HeardResponses.hear(
        chain,
        backend,
        signal -> {
          Sums sums = new Sums(chain, signal, spectra, ofTarget);
          open.add(sums);
          return List.of(
              wanted.request(signal, backend, sums::addWanted),
              new Request(chain.bystanders(signal), (first, heard) -> sums.addLeaked(heard)));
        },
        () -> signals.add(open.remove().ended()));
    alignment =
        Alignment.commonTo(signals.stream().filter(Signal::sounds).map(Signal::alignment).toList());
    leaks = signals.stream().anyMatch(signal -> signal.spectra.leaks());
  }

  /** A signal whose responses are still arriving. */
  private static final class Sums {
    private final Chain chain;
    private final int signal;
    private final HostSpectra spectra;
    private final Function<double[], double[]> ofTarget;
    private final SignalSpectra inBins;
    private final double[] leakedEnvelope;

    /** With a target of one tap, the cross-correlation is a weighted sum and needs no transform. */
    private final double @Nullable [] correlation;

    Sums(Chain chain, int signal, HostSpectra spectra, Function<double[], double[]> ofTarget) {
      this.chain = chain;
      this.signal = signal;
      this.spectra = spectra;
      this.ofTarget = ofTarget;
      inBins = new SignalSpectra(spectra.bins());
      leakedEnvelope = new double[chain.length()];
      correlation = chain.target().taps() == 1 ? new double[chain.length()] : null;
    }

    void addWanted(WantedPaths.Column column) {
      SpectrumMatrix x = spectra.of(column.responses());
      for (int row = 0; row < x.outputs(); row++) {
        double[] target = chain.target().path(signal, column.first() + row);
        inBins.addWanted(x.path(row, 0), ofTarget.apply(target));
        if (correlation != null) {
          double[] response = column.responses().path(row, 0);
          for (int lag = 0; lag < response.length; lag++) {
            correlation[lag] += target[0] * response[lag];
          }
        }
      }
    }

    void addLeaked(Signals heard) {
      spectra.addPower(heard, inBins.leaked);
      TapFolds.raise(leakedEnvelope, spectra.backend().envelope(heard));
    }

    Signal ended() {
      return new Signal(
          signal,
          inBins,
          leakedEnvelope,
          correlation == null
              ? Alignment.of(inBins, chain.length(), spectra)
              : Alignment.of(correlation, chain.length()),
          Arrays.stream(chain.target().listeners(signal))
              .anyMatch(microphone -> chain.reaches(signal, microphone)));
    }
  }
}
