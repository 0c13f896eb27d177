package org.fastdecon.cli.filters;

import java.util.Arrays;
import java.util.Random;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.HostConvolution;
import org.fastdecon.testing.TestMatrices;

/**
 * Computes what a recorder would take down: loudspeakers that distort, a room, a clock that drifts,
 * and noise.
 *
 * @param noiseDb against the mean power of the microphones
 * @param harmonic the amplitude of the second harmonic; the third has a third of it
 * @param lead the samples by which the recorder is started early
 */
record Studio(double driftPpm, double noiseDb, double harmonic, int lead) {
  private static final int HALF_WIDTH = 24;

  /** Returns a room of noise that falls by 60 dB over its length, after a direct sound. */
  static FilterMatrix room(int microphones, int loudspeakers, int taps, double rate) {
    FilterMatrix noise = TestMatrices.noise(microphones, loudspeakers, taps, 1);
    return FilterMatrix.generate(
            microphones,
            loudspeakers,
            taps,
            (microphone, loudspeaker, path) -> {
              int direct = 100 + 17 * microphone + 40 * loudspeaker;
              double level = 0.2 / (1 + microphone + 2 * loudspeaker);
              for (int tap = direct; tap < taps; tap++) {
                double decay = Math.pow(1e-3, (double) tap / taps);
                path[tap] = level * 0.08 * decay * noise.tap(microphone, loudspeaker, tap);
              }
              path[direct] = level;
            })
        .withSampleRate(rate);
  }

  /** Returns a channel for each microphone and then, if asked, a loop-back of the first output. */
  FilterMatrix record(FilterMatrix sweep, FilterMatrix room, boolean loopback) {
    int frames = sweep.taps() + room.taps();
    HostConvolution convolution = new HostConvolution(room.taps(), frames);
    double[][][] played = new double[room.inputs()][][];
    Arrays.setAll(played, at -> convolution.segments(distorted(sweep.path(at, 0), frames)));
    double[][] channels = new double[room.outputs() + (loopback ? 1 : 0)][];
    double power = 0;
    for (int microphone = 0; microphone < room.outputs(); microphone++) {
      int row = microphone;
      channels[row] = convolution.output(room.inputs(), at -> room.path(row, at), at -> played[at]);
      power += Arrays.stream(channels[row]).map(x -> x * x).average().orElseThrow();
    }
    if (loopback) {
      channels[room.outputs()] = Arrays.copyOf(sweep.path(0, 0), frames);
    }
    double noise = Math.sqrt(power / room.outputs()) * Math.pow(10, noiseDb / 20);
    Random random = new Random(lead);
    return FilterMatrix.generate(
            channels.length,
            1,
            lead + frames,
            (channel, input, samples) ->
                Arrays.setAll(
                    samples,
                    n ->
                        between(channels[channel], n / (1 + driftPpm / 1e6) - lead)
                            + noise * random.nextGaussian()))
        .withSampleRate(sweep.sampleRate());
  }

  /** Chebyshev's polynomials turn a sine into its harmonics, and leave its own level alone. */
  private double[] distorted(double[] signal, int frames) {
    double peak = Arrays.stream(signal).max().orElseThrow();
    return Arrays.stream(Arrays.copyOf(signal, frames))
        .map(sample -> sample / peak)
        .map(x -> peak * (x + harmonic * (2 * x * x + (4 * x * x * x - 3 * x) / 3)))
        .toArray();
  }

  /** A sinc under the window (1 − t²)⁴. */
  private static double between(double[] samples, double time) {
    int nearest = (int) Math.round(time);
    if (nearest == time) {
      return nearest >= 0 && nearest < samples.length ? samples[nearest] : 0;
    }
    double sum = 0;
    int end = Math.min(samples.length, nearest + HALF_WIDTH);
    for (int n = Math.max(0, nearest + 1 - HALF_WIDTH); n < end; n++) {
      double arch = 1 - (time - n) * (time - n) / (HALF_WIDTH * HALF_WIDTH);
      sum +=
          ((n - nearest) % 2 == 0 ? 1 : -1) * arch * arch * arch * arch * samples[n] / (time - n);
    }
    return sum * Math.sin(Math.PI * (time - nearest)) / Math.PI;
  }
}
