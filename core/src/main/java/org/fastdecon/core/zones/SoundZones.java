package org.fastdecon.core.zones;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * The microphones at which a signal should be heard, and those at which it should not, with the
 * target and the baseline of Schneider and Habets. Microphones are a plant's outputs, from 0.
 */
public final class SoundZones {
  private final List<Integer> bright;
  private final List<Integer> dark;

  private SoundZones(List<Integer> bright, List<Integer> dark) {
    this.bright = bright.stream().sorted().distinct().toList();
    this.dark = dark.stream().sorted().distinct().toList();
  }

  /** Names the zones. A microphone in neither has no say. */
  public static SoundZones of(List<Integer> bright, List<Integer> dark) {
    Require.that(!bright.isEmpty() && !dark.isEmpty(), "each zone needs a microphone");
    SoundZones zones = new SoundZones(bright, dark);
    Require.that(zones.microphones()[0] >= 0, "a microphone's index cannot be negative");
    for (int microphone : zones.bright) {
      Require.that(
          !zones.dark.contains(microphone),
          "microphone %d (counting from 1) is both bright and dark",
          microphone + 1L);
    }
    return zones;
  }

  /** Returns the microphones that should hear the signal, in ascending order. */
  public List<Integer> bright() {
    return bright;
  }

  /** Returns the microphones that should not, in ascending order. */
  public List<Integer> dark() {
    return dark;
  }

  /** Returns the plant to design for: the rows of the microphones in either zone, in order. */
  public FilterMatrix restrict(FilterMatrix plant) {
    return Blocks.rows(plant, microphonesOf(plant));
  }

  /**
   * Returns the baseline: a pure delay for each loudspeaker, such that all arrive together in the
   * middle of the bright zone. The times of arrival are read from the plant.
   *
   * @param delay the mean of the delays, in samples; half the filters suits a design
   */
  public FilterMatrix delayAndSum(FilterMatrix plant, int taps, int delay) {
    double[] delays = steering(plant, taps, delay);
    return FilterMatrix.generate(
            delays.length, 1, taps, (speaker, input, path) -> Pulse.add(path, delays[speaker], 1))
        .withSampleRate(plant.sampleRate());
  }

  /**
   * Returns the target for the {@linkplain #restrict restricted} plant: the sound of {@link
   * #delayAndSum} in the bright zone, and silence in the dark one. It holds its delay, so a design
   * for it needs a delay of 0.
   */
  public FilterMatrix target(FilterMatrix plant, int taps, int delay) {
    FilterMatrix beam = delayAndSum(plant, taps, delay);
    int[] rows = microphonesOf(plant);
    return FilterMatrix.generate(
            rows.length,
            1,
            plant.taps() + taps - 1,
            (row, input, sum) -> {
              if (bright.contains(rows[row])) {
                for (int speaker = 0; speaker < plant.inputs(); speaker++) {
                  addConvolution(beam.path(speaker, 0), plant.path(rows[row], speaker), sum);
                }
              }
            })
        .withSampleRate(plant.sampleRate());
  }

  private double[] steering(FilterMatrix plant, int taps, int delay) {
    Require.that(
        taps > 0 && taps <= Contract.MAX_FFT_SIZE,
        "a filter needs 1 to %d taps, not %d",
        Contract.MAX_FFT_SIZE,
        taps);
    microphonesOf(plant);
    double[] arrivals =
        IntStream.range(0, plant.inputs()).mapToDouble(s -> medianArrival(plant, s)).toArray();
    double mean = Arrays.stream(arrivals).filter(Double::isFinite).average().orElse(Double.NaN);
    Require.that(Double.isFinite(mean), "no loudspeaker reaches the bright zone");
    double[] delays =
        Arrays.stream(arrivals)
            .map(time -> delay + (Double.isNaN(time) ? 0 : mean - time))
            .toArray();
    double first = Arrays.stream(delays).min().orElseThrow();
    double last = Arrays.stream(delays).max().orElseThrow();
    Require.that(
        first > -0.5 && last < taps - 0.5,
        "the beam needs delays from %.1f to %.1f samples, which %d taps do not hold",
        first,
        last,
        taps);
    return delays;
  }

  private double medianArrival(FilterMatrix plant, int speaker) {
    double[] times =
        bright.stream()
            .mapToDouble(microphone -> Pulse.arrival(plant.path(microphone, speaker)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int count = times.length;
    return count == 0 ? Double.NaN : (times[(count - 1) / 2] + times[count / 2]) / 2;
  }

  private int[] microphonesOf(FilterMatrix plant) {
    int[] microphones = microphones();
    int last = microphones[microphones.length - 1];
    Require.that(
        last < plant.outputs(),
        "the zones name microphone %d (counting from 1), but the plant has %d",
        last + 1L,
        plant.outputs());
    return microphones;
  }

  private int[] microphones() {
    return Stream.concat(bright.stream(), dark.stream()).mapToInt(row -> row).sorted().toArray();
  }

  /** A pulse is zero nearly everywhere, so the direct sum is cheap. */
  private static void addConvolution(double[] pulse, double[] response, double[] sum) {
    for (int lag = 0; lag < pulse.length; lag++) {
      if (pulse[lag] != 0) {
        for (int n = 0; n < response.length; n++) {
          sum[lag + n] += pulse[lag] * response[n];
        }
      }
    }
  }
}
