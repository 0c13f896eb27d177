package org.fastdecon.core.plant;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.CycleWindow;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;

/** Prepares measured responses for a design. */
public final class Plants {
  /** The inverse of a reference may boost its weak bands by this much over its mean level. */
  private static final double MOST_BOOST_DB = 40;

  private static final double REFERENCE_FLOOR_DB = -80;

  /** Unless it is given, the fade-out takes this share of a window. */
  private static final double FADE_SHARE = 0.25;

  /** A response that is made from magnitudes has this long to decay. */
  private static final double MAGNITUDE_SECONDS = 2;

  /** Beyond a curve's ends, it falls by 24 dB an octave, down to −60 dB. */
  private static final int UNKNOWN_ORDER = 4;

  private static final double UNKNOWN_FLOOR = 1e-3;

  private Plants() {}

  /** Returns the first sample at which a plant is within 20 dB of its peak. */
  public static int onset(FilterMatrix plant) {
    return Envelopes.onset(plant);
  }

  /** Returns some of a plant's microphones, counted from 0, in the order given. */
  public static FilterMatrix microphones(FilterMatrix plant, List<Integer> microphones) {
    Require.that(!microphones.isEmpty(), "a plant needs a microphone");
    for (int microphone : microphones) {
      Require.that(
          microphone >= 0 && microphone < plant.outputs(),
          "there is no microphone %d (counting from 1), as the plant has %d",
          microphone + 1L,
          plant.outputs());
    }
    return Blocks.rows(plant, microphones.stream().mapToInt(row -> row).toArray());
  }

  /**
   * Returns one position of a plant that is known only by its magnitudes, such as those from a
   * moving microphone. Each path has minimum phase and starts at once, so design with {@link
   * org.fastdecon.core.design.RoomCorrection#keepTiming}. Beyond a curve's ends, where nothing is
   * known, the response falls away, and so is not boosted.
   *
   * @param loudspeakers a curve for each
   */
  public static FilterMatrix fromMagnitudes(
      List<FrequencyCurve> loudspeakers, double sampleRate, Backend backend) {
    Require.that(!loudspeakers.isEmpty(), "a plant needs a loudspeaker");
    Require.that(
        sampleRate > 0 && Double.isFinite(sampleRate),
        "the sample rate must be positive, not %s",
        sampleRate);
    Grid grid = Grid.holding(4, Math.round(MAGNITUDE_SECONDS * sampleRate), sampleRate);
    HostSpectra spectra = new HostSpectra(backend, grid);
    List<double[]> paths =
        loudspeakers.stream()
            .map(curve -> spectra.minimumPhase(grid.sampled(fallingAway(curve))))
            .map(spectrum -> spectra.taps(spectrum, 0, grid.fftSize()))
            .toList();
    return FilterMatrix.ofChannels(paths.size(), paths).withSampleRate(sampleRate);
  }

  private static DoubleUnaryOperator fallingAway(FrequencyCurve curve) {
    double[] known = curve.frequencies();
    Require.that(known.length > 1, "a frequency response needs more than one point");
    return hertz -> {
      double nearest = Math.max(known[0], Math.min(known[known.length - 1], hertz));
      double ratio = hertz == nearest ? 1 : Math.min(hertz / nearest, nearest / hertz);
      return curve.applyAsDouble(hertz) * Math.max(UNKNOWN_FLOOR, Math.pow(ratio, UNKNOWN_ORDER));
    };
  }

  /**
   * Applies a frequency-dependent window: a Hann window around each path's direct sound, which ends
   * after a number of cycles of each frequency. 30 cycles are 3 ms at 10 kHz and 300 ms at 100 Hz.
   * What remains changes little when the listener moves, and has a short inverse.
   */
  public static FilterMatrix windowCycles(FilterMatrix plant, double cycles, Backend backend) {
    Require.that(
        cycles >= 1 && Double.isFinite(cycles),
        "`windowCycles()` must be at least 1, not %s",
        cycles);
    Require.finite("plant", plant);
    HostSpectra spectra =
        new HostSpectra(backend, Grid.holding(plant.taps(), 2L * plant.taps(), plant.sampleRate()));
    return FilterMatrix.generate(
            plant.outputs(),
            plant.inputs(),
            plant.taps(),
            (output, input, taps) -> {
              SpectrumMatrix kept =
                  CycleWindow.spectrum(plant.path(output, input), cycles, spectra);
              System.arraycopy(spectra.taps(kept, 0, taps.length), 0, taps, 0, taps.length);
            })
        .withSampleRate(plant.sampleRate());
  }

  /**
   * Keeps a span of the plant and fades out over its last quarter. Times are in milliseconds from
   * the plant's first sample.
   */
  public static FilterMatrix windowMs(FilterMatrix plant, double from, double to) {
    return windowMs(plant, from, to, 0, FADE_SHARE * (to - from));
  }

  /** Like {@link #window}, with the span and the fades in milliseconds. */
  public static FilterMatrix windowMs(
      FilterMatrix plant, double from, double to, double fadeIn, double fadeOut) {
    Require.that(
        Double.isFinite(from + to + fadeIn + fadeOut), "a window's times must be finite numbers");
    DoubleToIntFunction samples = time -> (int) Math.rint(time * plant.sampleRate() / 1000);
    return window(
        plant,
        samples.applyAsInt(from),
        samples.applyAsInt(to),
        samples.applyAsInt(fadeIn),
        samples.applyAsInt(fadeOut));
  }

  /**
   * Keeps the samples from {@code from} to before {@code to} in their place, with raised-cosine
   * fades of the given lengths inside that span.
   *
   * <p>A span that ends before the plant's onset, or starts after its peak, is refused. It holds
   * little but noise or reverberation, whose inverse has gain enough to harm a loudspeaker.
   */
  public static FilterMatrix window(FilterMatrix plant, int from, int to, int fadeIn, int fadeOut) {
    requireSoundIn(plant, from, to);
    Require.that(
        from >= 0 && from < Math.min(to, plant.taps()),
        "a window from sample %d to %d holds none of the plant's %d",
        from,
        to,
        plant.taps());
    Require.that(
        fadeIn >= 0 && fadeOut >= 0 && (long) fadeIn + fadeOut <= to - from,
        "fades of %d and %d samples do not fit a window of %d",
        fadeIn,
        fadeOut,
        to - from);
    return FilterMatrix.generate(
            plant.outputs(),
            plant.inputs(),
            Math.min(to, plant.taps()),
            (output, input, taps) -> {
              for (int tap = from; tap < taps.length; tap++) {
                taps[tap] =
                    plant.tap(output, input, tap)
                        * fade(tap - from, fadeIn)
                        * fade(to - 1 - tap, fadeOut);
              }
            })
        .withSampleRate(plant.sampleRate());
  }

  private static void requireSoundIn(FilterMatrix plant, int from, int to) {
    double[] energy = Envelopes.energy(plant);
    int onset = Envelopes.onset(plant);
    int peak = Envelopes.peak(plant);
    Require.that(
        to > onset
            && Arrays.stream(energy).skip(Math.max(0, from)).anyMatch(e -> e >= energy[peak]),
        "`window()` misses the sound, which starts %.1f ms after the plant's first sample and peaks"
            + " at %.1f ms",
        1000.0 * onset / plant.sampleRate(),
        1000.0 * peak / plant.sampleRate());
  }

  private static double fade(int distance, int length) {
    return distance >= length ? 1 : (1 - Math.cos(Math.PI * (distance + 0.5) / length)) / 2;
  }

  /**
   * Free-field equalisation: divides out what the loudspeakers and microphone add, as measured with
   * no listener. The result comes later than the plant by the modelling delay of that inverse.
   *
   * @param reference one response for all loudspeakers, or one for each
   */
  public static FilterMatrix equalise(FilterMatrix plant, FilterMatrix reference, Backend backend) {
    Require.that(
        reference.paths() == 1 || reference.paths() == plant.inputs(),
        "the reference needs one channel, or one for each of the %d loudspeakers, not %d",
        plant.inputs(),
        reference.paths());
    Require.that(
        reference.sampleRate() == plant.sampleRate(),
        "the reference (%s) and the plant (%s) differ in sample rate",
        reference,
        plant);
    double levelDb =
        10 * Math.log10(Arrays.stream(Envelopes.energy(reference)).sum() / reference.paths());
    FastDeconvolution inversion =
        FastDeconvolution.shortest(REFERENCE_FLOOR_DB).maxGainDb(MOST_BOOST_DB - levelDb);
    FilterMatrix inverses = PerChannel.design(reference, channel -> inversion, backend).filters();
    FilterMatrix diagonal =
        PerChannel.diagonal(
            FilterMatrix.generate(
                plant.inputs(),
                1,
                inverses.taps(),
                (speaker, any, taps) -> inverses.view(speaker % inverses.outputs(), 0).get(taps)));
    return HostSpectra.convolved(plant, diagonal, backend);
  }
}
