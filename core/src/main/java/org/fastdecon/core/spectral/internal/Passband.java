package org.fastdecon.core.spectral.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Splice;
import org.fastdecon.core.Splice.Piece;
import org.fastdecon.core.internal.Envelopes;

/**
 * The range that a loudspeaker reaches, and the frequencies in it at which levels are taken.
 *
 * <p>The response is smoothed over a third of an octave. Its level is the median of all that lies
 * within 20 dB of its peak, and it is in range where it is less than 6 dB under that. A room's dips
 * are narrow, so a gap of up to an octave counts as in range. What lies beyond a wider gap does
 * not, and neither does a band that is as loud at the end of a long response as on average, which
 * is rumble, hiss or an offset.
 */
public final class Passband {
  private static final double NEAR_PEAK_POWER = 0.01;
  private static final double EDGE_POWER = 0.25;
  private static final int WIDEST_GAP = OctaveGrid.POINTS_PER_OCTAVE;
  private static final double HIGHEST_HZ = 20_000;
  private static final double MIDDLE_FROM_HZ = 100;
  private static final double MIDDLE_TO_HZ = 10_000;

  /** The last quarter of a response tells its noise, if the sound has had this long to decay. */
  private static final double DECAY_SECONDS = 0.1;

  private static final int TAIL_PARTS = 4;

  /** Noise is turned down and not removed, so that a plant of pure noise still has a passband. */
  private static final double NOISE_WEIGHT = 1e-6;

  private static final int ROOMY_SAMPLES = 1 << 20;

  private final OctaveGrid grid;
  private final int first;
  private final int last;
  private final int[] levelPoints;

  private Passband(OctaveGrid grid, double[] smoothed, DoubleUnaryOperator magnitude) {
    this.grid = grid;
    // The grid starts an octave below hearing.
    int[] audible =
        IntStream.range(OctaveGrid.POINTS_PER_OCTAVE, grid.size())
            .filter(point -> grid.hertz(point) <= HIGHEST_HZ)
            .toArray();
    double level = median(smoothed, nearPeak(smoothed, audible));
    int[] range =
        longestRun(
            Arrays.stream(audible)
                .filter(point -> smoothed[point] >= EDGE_POWER * level)
                .toArray());
    first = range[0];
    last = range[range.length - 1];
    int[] wanted =
        nearPeak(grid.sampled(hertz -> Math.pow(magnitude.applyAsDouble(hertz), 2)), range);
    int[] middle =
        Arrays.stream(wanted)
            .filter(at -> grid.hertz(at) >= MIDDLE_FROM_HZ && grid.hertz(at) <= MIDDLE_TO_HZ)
            .toArray();
    levelPoints = 2 * middle.length >= wanted.length ? middle : wanted;
  }

  /**
   * Finds the passband of all of a plant's paths together.
   *
   * @param magnitude the target; levels are taken only where it is within 20 dB of its peak
   */
  public static Passband of(FilterMatrix plant, DoubleUnaryOperator magnitude, Backend backend) {
    OctaveGrid grid = new OctaveGrid(plant.sampleRate());
    int wanted = Math.min(Grid.AUDIO_SIZE, ROOMY_SAMPLES / plant.paths());
    int fftSize = Grid.holding(plant.taps(), wanted, plant.sampleRate()).fftSize();
    try (Signals whole = backend.upload(plant)) {
      double[] power = smoothed(backend.power(whole, fftSize), grid, plant.sampleRate());
      if (hasDecayed(plant)) {
        try (Signals tail = backend.splice(whole, tailOf(plant))) {
          double[] late = smoothed(backend.power(tail, fftSize), grid, plant.sampleRate());
          Arrays.setAll(
              power, at -> power[at] * (TAIL_PARTS * late[at] > power[at] / 2 ? NOISE_WEIGHT : 1));
        }
      }
      return new Passband(grid, power, magnitude);
    }
  }

  /** A response that is too short even if it peaks at once is not searched for its peak. */
  private static boolean hasDecayed(FilterMatrix plant) {
    int tail = plant.taps() / TAIL_PARTS;
    double latestPeak = plant.taps() - tail - DECAY_SECONDS * plant.sampleRate();
    return tail > 0 && latestPeak >= 0 && Envelopes.peak(plant) <= latestPeak;
  }

  private static Splice tailOf(FilterMatrix plant) {
    int tail = plant.taps() / TAIL_PARTS;
    return new Splice(
        plant.paths(),
        1,
        tail,
        (channel, any) -> List.of(new Piece(channel, plant.taps() - tail, tail, 0)));
  }

  private static double[] smoothed(double[] power, OctaveGrid grid, double sampleRate) {
    BinValues bins = new BinValues(power.length, sampleRate, bin -> power[bin]);
    return grid.smoothed(grid.means(bins), hertz -> 1.0 / 3);
  }

  /** Returns the only frequencies at which {@link #level} looks. */
  public DoubleStream levelHertz() {
    return Arrays.stream(levelPoints).mapToDouble(grid::hertz);
  }

  public double lowHz() {
    return grid.hertz(first);
  }

  public double highHz() {
    return grid.hertz(last);
  }

  /** Tells whether the response is still in range at the highest frequency that was measured. */
  public boolean reachesNyquist() {
    return last == grid.size() - 1;
  }

  /**
   * Returns the median of a curve on the grid from 100 Hz to 10 kHz, as far as that is in the
   * passband. If most of the passband lies elsewhere, as a subwoofer's does, all of it is taken.
   */
  public double level(double[] curve) {
    return median(curve, levelPoints);
  }

  /** Like {@link #level(double[])} for a value at each frequency in hertz. */
  public double level(DoubleUnaryOperator ofHertz) {
    return level(grid.sampled(ofHertz));
  }

  private static double median(double[] curve, int[] points) {
    return OctaveGrid.median(Arrays.stream(points).mapToDouble(point -> curve[point]).toArray());
  }

  private static int[] nearPeak(double[] power, int[] points) {
    double peak = Arrays.stream(points).mapToDouble(point -> power[point]).max().orElseThrow();
    return Arrays.stream(points).filter(at -> !(power[at] < NEAR_PEAK_POWER * peak)).toArray();
  }

  /** Returns all points of the stretch that holds most of the given ones with no wide gap. */
  private static int[] longestRun(int[] points) {
    int bestFrom = 0;
    int bestTo = 0;
    for (int from = 0, to = 1; to < points.length; to++) {
      from = points[to] - points[to - 1] > WIDEST_GAP ? to : from;
      if (to - from > bestTo - bestFrom) {
        bestFrom = from;
        bestTo = to;
      }
    }
    return IntStream.rangeClosed(points[bestFrom], points[bestTo]).toArray();
  }
}
