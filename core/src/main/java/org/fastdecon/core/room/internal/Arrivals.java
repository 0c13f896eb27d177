package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spectral.internal.Passband;
import org.hipparchus.complex.Complex;

/**
 * The times by which loudspeakers are aligned: each is delayed until the last has arrived.
 *
 * <p>Treble makes the direct sound sharp. A subwoofer has none, and reaches half its peak in its
 * first or its second swing, as the room has it. To align by that can turn two subwoofers against
 * each other. So where they would add up worse than they do as measured, among themselves or with
 * the other loudspeakers, they get the times at which they add up best.
 */
public final class Arrivals {
  /** A change in the loss that is smaller than this is not heard. */
  private static final double SLACK_DB = 0.1;

  /** Subwoofers are moved by up to this much, which is a cycle at 50 Hz. */
  private static final double REACH_SECONDS = 0.02;

  private static final double STEP_SECONDS = 0.000_25;
  private static final int POINTS_PER_BAND = OctaveGrid.POINTS_PER_OCTAVE / 6;

  private final double rate;
  private final BassSpectrum spectrum;

  /** What each loudspeaker plays through its filter, as {@code [loudspeaker][position][point]}. */
  private final Complex[][][] heard;

  private final int[] times;

  private Arrivals(List<RoomResponse> responses, List<double[]> filters, int[] subwoofers) {
    rate = responses.get(0).positions().sampleRate();
    List<Passband> bands =
        Arrays.stream(subwoofers).mapToObj(at -> responses.get(at).passband()).toList();
    spectrum =
        new BassSpectrum(
            bands.stream().mapToDouble(Passband::lowHz).min().orElseThrow(),
            bands.stream().mapToDouble(Passband::highHz).max().orElseThrow(),
            rate);
    heard = new Complex[responses.size()][][];
    Arrays.setAll(heard, at -> heard(responses.get(at).positions(), filters.get(at)));
    times = ofDirectSound(responses);
  }

  /** Returns the sample at which each loudspeaker's direct sound arrives. */
  public static int[] ofDirectSound(List<RoomResponse> responses) {
    return responses.stream().mapToInt(RoomResponse::arrival).toArray();
  }

  /** Like {@link #ofDirectSound}, but for subwoofers whose sum that would harm. */
  public static int[] keepingSum(List<RoomResponse> responses, List<double[]> filters) {
    int[] subwoofers =
        IntStream.range(0, responses.size()).filter(at -> !responses.get(at).hasTreble()).toArray();
    if (subwoofers.length == 0 || responses.size() == 1) {
      return ofDirectSound(responses);
    }
    Arrivals arrivals = new Arrivals(responses, filters, subwoofers);
    arrivals.timeTogether(subwoofers);
    responses.stream()
        .filter(RoomResponse::hasTreble)
        .mapToInt(RoomResponse::arrival)
        .max()
        .ifPresent(others -> arrivals.timeAgainst(subwoofers, others));
    return arrivals.times;
  }

  /** Returns by how many samples each loudspeaker is delayed. */
  public static int[] waits(int[] times) {
    int last = Arrays.stream(times).max().orElseThrow();
    return Arrays.stream(times).map(time -> last - time).toArray();
  }

  private Complex[][] heard(FilterMatrix positions, double[] filter) {
    Complex[] gain = spectrum.of(filter);
    return IntStream.range(0, positions.outputs())
        .mapToObj(row -> BassSpectrum.product(gain, spectrum.of(positions.path(row, 0))))
        .toArray(Complex[][]::new);
  }

  /** Starts from the subwoofers as measured, and only takes steps that lessen their loss. */
  private void timeTogether(int[] subwoofers) {
    if (!harms(subwoofers)) {
      return;
    }
    int first = Arrays.stream(subwoofers).map(at -> times[at]).min().orElseThrow();
    Arrays.stream(subwoofers).forEach(at -> times[at] = first);
    Arrays.stream(subwoofers).skip(1).forEach(at -> moveToBest(new int[] {at}, subwoofers));
  }

  /** Moves the subwoofers as one, around where they were against the other loudspeakers. */
  private void timeAgainst(int[] subwoofers, int others) {
    int[] all = IntStream.range(0, times.length).toArray();
    if (harms(all)) {
      move(times, subwoofers, others - times[subwoofers[0]]);
      moveToBest(subwoofers, all);
    }
  }

  private boolean harms(int[] playing) {
    return lossDb(playing, times) > lossDb(playing, new int[times.length]) + SLACK_DB;
  }

  private void moveToBest(int[] moved, int[] playing) {
    int step = (int) Math.max(1, STEP_SECONDS * rate);
    int steps = (int) (REACH_SECONDS * rate / step);
    int best = 0;
    double least = lossDb(playing, times);
    for (int shift = -steps * step; shift <= steps * step; shift += step) {
      double loss = lossDb(playing, move(times.clone(), moved, shift));
      if (loss < least) {
        least = loss;
        best = shift;
      }
    }
    move(times, moved, best);
  }

  private static int[] move(int[] times, int[] moved, int samples) {
    Arrays.stream(moved).forEach(at -> times[at] += samples);
    return times;
  }

  /**
   * Returns what the sum loses against adding in phase, (Σ|X|)² over |ΣX|²: the RMS value, in dB,
   * over the positions and the sixths of an octave.
   */
  private double lossDb(int[] playing, int[] aligned) {
    Complex[][] advances =
        Arrays.stream(aligned).mapToObj(time -> spectrum.delay(-time)).toArray(Complex[][]::new);
    int bands = 1 + (spectrum.points() - 1) / POINTS_PER_BAND;
    int positions = heard[0].length;
    double squares = 0;
    for (int position = 0; position < positions; position++) {
      double[] inPhase = new double[bands];
      double[] actual = new double[bands];
      for (int point = 0; point < spectrum.points(); point++) {
        Complex sum = Complex.ZERO;
        double magnitudes = 0;
        for (int loudspeaker : playing) {
          Complex value = heard[loudspeaker][position][point];
          sum = sum.add(value.multiply(advances[loudspeaker][point]));
          magnitudes += value.norm();
        }
        inPhase[point / POINTS_PER_BAND] += magnitudes * magnitudes;
        actual[point / POINTS_PER_BAND] += sum.norm() * sum.norm();
      }
      for (int band = 0; band < bands; band++) {
        squares += Math.pow(10 * Math.log10(inPhase[band] / actual[band]), 2);
      }
    }
    return Math.sqrt(squares / positions / bands);
  }
}
