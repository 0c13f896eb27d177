package org.fastdecon.core.measure;

import java.util.Arrays;
import org.fastdecon.core.FilterMatrix;

/** The channels of a recording, without their offsets. */
final class Recording {
  /**
   * Clipped samples lie within this share of the extreme; a sine's spread a hundred times wider.
   */
  private static final double FLAT_TOP = 1e-4;

  private static final int LEAST_CLIPPED = 5;

  /** Below this, the steps of 16 bits make flat tops too. */
  private static final double LEAST_CLIPPING_LEVEL = 0.05;

  private final FilterMatrix audio;
  private final double[] offsets;

  Recording(FilterMatrix audio) {
    this.audio = audio;
    offsets = new double[audio.paths()];
    Arrays.setAll(offsets, channel -> offset(Stretches.channel(audio, channel)));
  }

  /** The window keeps the slow start of a sweep from counting as an offset. */
  private static double offset(double[] samples) {
    double sum = 0;
    double weights = 0;
    for (int n = 0; n < samples.length; n++) {
      double arch = (double) n * (samples.length - n);
      sum += arch * arch * samples[n];
      weights += arch * arch;
    }
    return sum / weights;
  }

  int channels() {
    return audio.paths();
  }

  int length() {
    return audio.taps();
  }

  double rate() {
    return audio.sampleRate();
  }

  /** Returns a stretch of a channel, with silence where it reaches beyond the recording. */
  double[] cut(int channel, int start, int length) {
    double[] piece = new double[length];
    int output = audio.outputOf(channel);
    int input = audio.inputOf(channel);
    for (int n = Math.max(0, start); n < Math.min(length(), start + length); n++) {
      piece[n - start] = audio.tap(output, input, n) - offsets[channel];
    }
    return piece;
  }

  double[] channel(int channel) {
    return cut(channel, 0, length());
  }

  /**
   * Counts the samples that pile up at the highest or lowest value. That finds clipping at any
   * level, and spares a clean sweep at full scale.
   */
  int clipped(int channel) {
    double[] samples = Stretches.channel(audio, channel);
    return piledUp(samples, 1) + piledUp(samples, -1);
  }

  private static int piledUp(double[] samples, int sign) {
    double top = 0;
    for (double sample : samples) {
      top = Math.max(top, sign * sample);
    }
    int atTop = 0;
    int near = 0;
    for (double sample : samples) {
      atTop += sign * sample >= top * (1 - FLAT_TOP) ? 1 : 0;
      near += sign * sample >= top * (1 - 100 * FLAT_TOP) ? 1 : 0;
    }
    // Of a sine's samples that are near its top, a tenth are at it.
    return top > LEAST_CLIPPING_LEVEL && atTop >= LEAST_CLIPPED && 3 * atTop > near ? atTop : 0;
  }
}
