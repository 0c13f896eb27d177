package org.fastdecon.core.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths;
import org.fastdecon.core.analysis.internal.WantedPaths.Column;
import org.fastdecon.core.internal.Envelopes;

/**
 * What the microphones hear in time that the delayed target does not hold. Each signal is held
 * against the target at its own latency and sign, and its levels are against its own peak. A figure
 * is that of the worst signal, and NaN if one is silent.
 */
public final class Echoes {
  /** What comes within this time of the main arrival belongs to it. */
  private static final double GUARD_SECONDS = 0.001;

  /** The largest magnitudes of one signal's responses and of their errors, at each sample. */
  private static final class Envelope {
    final Totals.Signal signal;
    final double[] response;
    final double[] error;
    final int arrival;

    Envelope(Totals.Signal signal, Target target) {
      this.signal = signal;
      response = signal.leakedEnvelope().clone();
      error = signal.leakedEnvelope().clone();
      arrival = signal.alignment().latency() + target.peak(signal.index());
    }

    void add(Column column, Target target, double gain) {
      for (int row = 0; row < column.responses().outputs(); row++) {
        double[] wanted = target.path(column.signal(), column.first() + row);
        add(column.responses().path(row, 0), wanted, gain * signal.alignment().polarity());
      }
    }

    private void add(double[] heard, double[] target, double gain) {
      int latency = signal.alignment().latency();
      for (int sample = 0; sample < heard.length; sample++) {
        int tap = sample - latency;
        double wanted = tap >= 0 && tap < target.length ? gain * target[tap] : 0;
        response[sample] = Math.max(response[sample], Math.abs(heard[sample]));
        error[sample] = Math.max(error[sample], Math.abs(heard[sample] - wanted));
      }
    }

    double peak() {
      return signal.sounds() ? Envelopes.max(response) : Double.NaN;
    }
  }

  private final List<Envelope> envelopes;
  private final int guard;

  private Echoes(List<Envelope> envelopes, int guard) {
    this.envelopes = envelopes;
    this.guard = guard;
  }

  /** Completes the envelopes of the paths that should be silent with the other paths. */
  static Echoes of(
      Chain chain, List<Totals.Signal> signals, WantedPaths wanted, double gain, Backend backend) {
    Map<Integer, Envelope> bySignal = new LinkedHashMap<>();
    signals.forEach(signal -> bySignal.put(signal.index(), new Envelope(signal, chain.target())));
    wanted.repeat(
        backend,
        column -> {
          Envelope envelope = bySignal.get(column.signal());
          if (envelope != null) {
            envelope.add(column, chain.target(), gain);
          }
        });
    return new Echoes(
        List.copyOf(bySignal.values()),
        (int) Math.ceil(GUARD_SECONDS * chain.plant().sampleRate()));
  }

  /** Returns the echoes of one signal, counted from 0. */
  public Echoes signal(int signal) {
    return new Echoes(
        envelopes.stream().filter(each -> each.signal.index() == signal).toList(), guard);
  }

  /** Returns the sample at which the target's peak arrives, for the latest signal. */
  public int arrival() {
    return envelopes.stream().mapToInt(each -> each.arrival).max().orElse(0);
  }

  /** Returns the largest error more than 1 ms before the arrival. */
  public double preEchoDb() {
    return worstDb(each -> Levels.peak(each.error, 0, each.arrival - guard));
  }

  /** Returns the largest error more than 1 ms after the arrival. */
  public double postEchoDb() {
    return worstDb(each -> Levels.peak(each.error, each.arrival + guard + 1, each.error.length));
  }

  /** Returns the largest magnitude of any path at each sample. */
  public double[] responseDb() {
    return highestDb(each -> each.response);
  }

  /** Returns the largest error of any path at each sample. */
  public double[] errorDb() {
    return highestDb(each -> each.error);
  }

  private double worstDb(ToDoubleFunction<Envelope> error) {
    return envelopes.stream()
        .mapToDouble(each -> Levels.amplitudeDb(error.applyAsDouble(each) / each.peak()))
        .max()
        .orElse(Double.NaN);
  }

  private double[] highestDb(Function<Envelope, double[]> part) {
    double[] highest = Levels.undefined(envelopes.isEmpty() ? 0 : envelopes.get(0).error.length);
    for (Envelope each : envelopes) {
      double[] magnitudes = part.apply(each);
      double peak = each.peak();
      Arrays.setAll(highest, at -> Levels.higher(highest[at], magnitudes[at] / peak));
    }
    return Levels.relativeDb(highest, 1);
  }
}
