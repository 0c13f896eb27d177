package org.fastdecon.core.analysis;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.internal.Envelopes;

/** How far filters die away towards their ends. */
public final class Decay {
  /** An end is this part of the length. */
  private static final int END_PARTS = 64;

  /** A filter that peaks within this first part of its length starts abruptly by design. */
  private static final int CAUSAL_PARTS = 16;

  private final double[] envelope;
  private final int peak;

  private Decay(double[] envelope) {
    this.envelope = envelope;
    this.peak = Levels.peakIndex(envelope);
  }

  /** Analyses filters. */
  public static Decay of(FilterMatrix filters) {
    return new Decay(Envelopes.magnitude(filters));
  }

  /** Returns the first place of the largest tap. */
  public int peakTap() {
    return peak;
  }

  /** Returns the largest magnitude of any path at each tap, in dB against the peak. */
  public double[] envelopeDb() {
    return Levels.relativeDb(envelope, envelope[peak]);
  }

  /**
   * Returns the highest level in the first and last 64th of the taps, against the peak: about the
   * level of what was cut off or wrapped around. The start of a filter that peaks at once, as a
   * minimum-phase one does, is not counted.
   */
  public double truncationDb() {
    int end = Math.max(1, envelope.length / END_PARTS);
    double head = peak <= envelope.length / CAUSAL_PARTS ? 0 : Levels.peak(envelope, 0, end);
    double tail = Levels.peak(envelope, envelope.length - end, envelope.length);
    return Levels.amplitudeDb(Math.max(head, tail) / envelope[peak]);
  }

  /** Returns the taps from the first to the last that exceeds a level, such as −60 dB. */
  public int tapsAbove(double levelDb) {
    double threshold = envelope[peak] * Math.pow(10, levelDb / 20);
    int from = 0;
    int to = envelope.length;
    while (from < to && envelope[from] <= threshold) {
      from++;
    }
    while (from < to && envelope[to - 1] <= threshold) {
      to--;
    }
    return to - from;
  }
}
