package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.analysis.internal.Responses;
import org.fastdecon.core.analysis.internal.Responses.Request;
import org.fastdecon.core.analysis.internal.Target;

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
  Echoes(Chain chain, double[] leakedEnvelope, int latency, double gain, Backend backend) {
    response = leakedEnvelope.clone();
    error = leakedEnvelope.clone();
    Target target = chain.target();
    try (Responses responses = new Responses(chain, backend)) {
      for (int signal = 0; signal < chain.filters().inputs(); signal++) {
        add(responses, target, signal, latency, gain);
      }
    }
    arrival = latency + target.peak();
    guard = (int) Math.ceil(GUARD_SECONDS * chain.plant().sampleRate());
  }

  private void add(Responses responses, Target target, int signal, int latency, double gain) {
    responses.hear(
        signal,
        new Request(
            target.listeners(signal),
            (first, heard) -> {
              for (int row = 0; row < heard.outputs(); row++) {
                add(heard.path(row, 0), target.path(signal, first + row), latency, gain);
              }
            }));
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
