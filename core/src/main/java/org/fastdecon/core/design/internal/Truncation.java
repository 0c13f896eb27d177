package org.fastdecon.core.design.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.internal.Envelopes;

/**
 * The part of an ideal filter that is kept: {@code taps} samples, from {@code delay} samples before
 * time zero. The ideal filter comes from an inverse DFT, so it is periodic, and its negative times
 * are at the end of the array.
 *
 * @param lostDb the energy outside it, against the whole
 */
public record Truncation(int delay, int taps, double lostDb) {
  /** The energy of periodic filters over one period, and the search for the part to keep. */
  static final class Search {
    private static final double NEAR_DB = 0.1;
    private final int size;

    /** The time at which the period is taken to start, half a period before the peak. */
    private final int origin;

    /** The share of the energy before each place, and from it on. Both sum from the faint end. */
    private final double[] before;

    private final double[] after;

    /** Takes the energy of filters whose peak is expected nearer to a time than to its aliases. */
    Search(double[] energy, int expectedTime) {
      size = energy.length;
      int peak = Envelopes.firstAbove(energy, 1);
      origin = expectedTime + Math.floorMod(peak - expectedTime + size / 2, size) - size;
      double total = Math.max(Double.MIN_NORMAL, Arrays.stream(energy).sum());
      before = new double[size + 1];
      after = new double[size + 1];
      for (int place = 0; place < size; place++) {
        before[place + 1] = before[place] + energy[Math.floorMod(origin + place, size)] / total;
        after[size - 1 - place] =
            after[size - place] + energy[Math.floorMod(origin - 1 - place, size)] / total;
      }
    }

    /** Returns the shortest part that loses no more than the floor, and starts by time zero. */
    Truncation shortest(double floorDb) {
      double floor = Math.pow(10, floorDb / 10);
      int bestStart = 0;
      int bestEnd = size;
      for (int start = 0, end = 1;
          start < size && start <= Math.max(0, -origin) && before[start] <= floor;
          start++) {
        end = Math.max(end, start + 1);
        while (before[start] + after[end] > floor) {
          end++;
        }
        if (end - start < bestEnd - bestStart) {
          bestStart = start;
          bestEnd = end;
        }
      }
      return cut(-origin - bestStart, bestEnd - bestStart);
    }

    /** Returns the shortest part for a given delay whose tail loses no more than the floor. */
    Truncation shortest(double floorDb, int delay) {
      double floor = Math.pow(10, floorDb / 10);
      double left = lost(before, -delay) < floor ? floor - lost(before, -delay) : floor;
      int end = 1;
      while (after[end] > left) {
        end++;
      }
      return cut(delay, Math.max(1, origin + end + delay));
    }

    /**
     * Returns the part of a given length that loses least; of near equals, the one with the least
     * delay.
     */
    Truncation fullest(int taps) {
      double least =
          IntStream.rangeClosed(0, Math.max(0, -origin))
              .mapToDouble(delay -> cut(delay, taps).lostDb)
              .min()
              .orElseThrow();
      double enough = Math.max(least + NEAR_DB, Length.DEFAULT_FLOOR_DB);
      int delay = 0;
      while (cut(delay, taps).lostDb > enough) {
        delay++;
      }
      return cut(delay, taps);
    }

    Truncation cut(int delay, int taps) {
      return new Truncation(
          delay, taps, 10 * Math.log10(lost(before, -delay) + lost(after, (long) taps - delay)));
    }

    private double lost(double[] shares, long time) {
      return shares[(int) Math.max(0, Math.min(size, time - origin))];
    }
  }
}
