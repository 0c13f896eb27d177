package org.fastdecon.core.analysis;

import java.util.Arrays;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;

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

  Echoes(Chain chain, int latency, double gain, Backend backend) {
    response = new double[chain.length()];
    error = new double[chain.length()];
    FilterMatrix target = chain.target();
    chain.forEachSignal(
        backend,
        (spectra, signal) -> {
          FilterMatrix x = backend.filters(spectra, 0, chain.length());
          for (int microphone = 0; microphone < x.outputs(); microphone++) {
            add(x.path(microphone, 0), target.path(microphone, signal), latency, gain);
          }
        });
    arrival = latency + Levels.peakIndex(Levels.envelope(target));
    guard = (int) Math.ceil(GUARD_SECONDS * target.sampleRate());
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
