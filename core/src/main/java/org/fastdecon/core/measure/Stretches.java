package org.fastdecon.core.measure;

import org.fastdecon.core.FilterMatrix;

/** Stretches of a signal, which counts as silent before its start and after its end. */
final class Stretches {
  private Stretches() {}

  /** Returns a copy of one channel of audio. */
  static double[] channel(FilterMatrix audio, int channel) {
    return audio.path(audio.outputOf(channel), audio.inputOf(channel));
  }

  static double[] cut(double[] signal, int start, int length) {
    double[] piece = new double[length];
    int from = Math.max(0, start);
    int to = Math.min(signal.length, start + length);
    if (to > from) {
      System.arraycopy(signal, from, piece, from - start, to - from);
    }
    return piece;
  }

  static double energy(double[] signal, int from, int to) {
    double sum = 0;
    for (int n = Math.max(0, from); n < Math.min(signal.length, to); n++) {
      sum += signal[n] * signal[n];
    }
    return sum;
  }

  static double energy(double[] signal) {
    return energy(signal, 0, signal.length);
  }

  /** Returns the place of the largest magnitude in a stretch that lies inside the signal. */
  static int peak(double[] signal, int from, int to) {
    int peak = from;
    for (int n = from; n < to; n++) {
      peak = Math.abs(signal[n]) > Math.abs(signal[peak]) ? n : peak;
    }
    return peak;
  }

  /** Returns the first place at which the running sum of some values reaches a share of all. */
  static int quantile(double[] values, double share) {
    double rest = 0;
    for (double value : values) {
      rest += share * value;
    }
    int place = 0;
    while (place < values.length - 1 && rest > values[place]) {
      rest -= values[place++];
    }
    return place;
  }
}
