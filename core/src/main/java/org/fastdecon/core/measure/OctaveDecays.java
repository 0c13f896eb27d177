package org.fastdecon.core.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.internal.Envelopes;

/**
 * How each octave of a response rises from the noise and sinks back into it. A room's bass rings on
 * long after the broad band has reached the noise, so the octaves are judged one by one. They are
 * the details of a Haar transform, and the last quarter of each is taken for its noise.
 */
final class OctaveDecays {
  private static final double LOWEST_HERTZ = 16;
  private static final double FRAME_SECONDS = 0.01;

  /** With fewer values in a frame, noise alone would often pass for sound. */
  private static final int LEAST_FRAME_VALUES = 8;

  /** A frame with so many times the noise's power surely holds sound. */
  private static final double SOUND = 6;

  /** At twice the noise's power, a dying sound is as strong as the noise. */
  private static final double CROSSING = 2;

  /** What lies 100 dB under the loudest frame counts as noise, even in a computed recording. */
  private static final double LEAST_NOISE = 1e-10;

  /** An octave shows when it arrives if it is within 30 dB of the loudest. */
  private static final double STRONG = 1e-3;

  /** The mean power of each frame, which lasts so many samples. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Octave(double[] frames, int frameSamples, double noise) {
    double peak() {
      return Envelopes.max(frames);
    }

    int arrival() {
      return Envelopes.firstAbove(frames, 0.25) * frameSamples;
    }
  }

  private final List<Octave> octaves = new ArrayList<>();
  private final double loudest;

  OctaveDecays(double[] response, double rate) {
    double[] smooth = response;
    for (int step = 2;
        rate / step > LOWEST_HERTZ * 2 && smooth.length >= 8 * LEAST_FRAME_VALUES;
        step *= 2) {
      double[] detail = halved(smooth, -1);
      smooth = halved(smooth, 1);
      int values = (int) Math.max(LEAST_FRAME_VALUES, FRAME_SECONDS * rate / step);
      double[] frames = new double[detail.length / values];
      Arrays.setAll(
          frames, at -> Stretches.energy(detail, at * values, (at + 1) * values) / values);
      octaves.add(new Octave(frames, values * step, noisePower(detail)));
    }
    loudest = octaves.stream().mapToDouble(Octave::peak).max().orElse(0);
  }

  /** Returns the mean power of a signal's last quarter. */
  static double noisePower(double[] signal) {
    int count = signal.length / 4;
    return Stretches.energy(signal, signal.length - count, signal.length) / count;
  }

  private static double[] halved(double[] signal, int sign) {
    double[] half = new double[signal.length / 2];
    Arrays.setAll(half, n -> (signal[2 * n] + sign * signal[2 * n + 1]) / Math.sqrt(2));
    return half;
  }

  /** Returns by how much the clearest octave rises over its noise; NaN for silence. */
  double clearanceDb() {
    return 10
        * Math.log10(
            octaves.stream().mapToDouble(octave -> octave.peak() / noise(octave)).max().orElse(0));
  }

  /** Returns the sample at which the last octave has sunk into its noise. */
  int end() {
    return octaves.stream().mapToInt(this::end).max().orElse(0);
  }

  private int end(Octave octave) {
    double[] frames = octave.frames;
    int end =
        IntStream.range(0, frames.length)
                .filter(frame -> frames[frame] > SOUND * noise(octave))
                .max()
                .orElse(-1)
            + 1;
    while (end > 0 && end < frames.length && frames[end] > CROSSING * noise(octave)) {
      end++;
    }
    return end * octave.frameSamples;
  }

  /** Returns the least number of samples that lie between the arrivals of the octaves. */
  int spread() {
    List<Octave> clear =
        octaves.stream()
            .filter(octave -> octave.peak() > Math.max(SOUND * noise(octave), STRONG * loudest))
            .toList();
    // An octave takes about a frame to rise, and may arrive anywhere in the next.
    return clear.stream().mapToInt(octave -> octave.arrival() - octave.frameSamples).max().orElse(0)
        - clear.stream().mapToInt(octave -> octave.arrival() + octave.frameSamples).min().orElse(0);
  }

  private double noise(Octave octave) {
    return Math.max(octave.noise, LEAST_NOISE * loudest);
  }
}
