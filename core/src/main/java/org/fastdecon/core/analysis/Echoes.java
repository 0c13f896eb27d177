package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Target;
import org.fastdecon.core.analysis.internal.WantedPaths.Column;

/**
 * What the microphones hear in time that the delayed target does not hold. Levels are against the
 * peak of the response.
 */
public final class Echoes {
  /** What comes within this time of the main arrival belongs to it. */
  private static final double GUARD_SECONDS = 0.001;

  private final double[] response;
  private final double[] error;
  private final int arrival;
  private final int guard;

  /** Completes the envelope of the paths that should be silent with the other paths. */
  Echoes(Chain chain, Totals totals, double gain, Backend backend) {
    response = totals.leakedEnvelope.clone();
    error = totals.leakedEnvelope.clone();
    Target target = chain.target();
    int latency = totals.alignment.latency();
    totals.wanted.repeat(backend, column -> add(column, target, latency, gain));
    arrival = latency + target.peak();
    guard = (int) Math.ceil(GUARD_SECONDS * chain.plant().sampleRate());
  }

  private void add(Column column, Target target, int latency, double gain) {
    for (int row = 0; row < column.responses().outputs(); row++) {
      double[] wanted = target.path(column.signal(), column.first() + row);
      add(column.responses().path(row, 0), wanted, latency, gain);
    }
  }

  private void add(double[] heard, double[] target, int latency, double gain) {
    for (int sample = 0; sample < heard.length; sample++) {
      int tap = sample - latency;
      double wanted = tap >= 0 && tap < target.length ? gain * target[tap] : 0;
      response[sample] = Math.max(response[sample], Math.abs(heard[sample]));
      error[sample] = Math.max(error[sample], Math.abs(heard[sample] - wanted));
    }
  }

  /** Returns the sample at which the target's peak arrives. */
  public int arrival() {
    return arrival;
  }

  /** Returns the largest error more than 1 ms before the arrival. */
  public double preEchoDb() {
    return Levels.amplitudeDb(Levels.peak(error, 0, arrival - guard) / peak());
  }

  /** Returns the largest error more than 1 ms after the arrival. */
  public double postEchoDb() {
    return Levels.amplitudeDb(Levels.peak(error, arrival + guard + 1, error.length) / peak());
  }

  /** Returns the largest magnitude of any path at each sample. */
  public double[] responseDb() {
    return Levels.relativeDb(response, peak());
  }

  /** Returns the largest error of any path at each sample. */
  public double[] errorDb() {
    return Levels.relativeDb(error, peak());
  }

  private double peak() {
    return Arrays.stream(response).max().orElse(0);
  }
}
