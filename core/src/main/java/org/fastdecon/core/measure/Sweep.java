package org.fastdecon.core.measure;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * An exponential sweep from 10 Hz to half the sample rate: x(t) = sin(2πf₁L(exp(t/L) − 1)), whose
 * frequency rises by the factor e in every L seconds (Farina, 2000).
 *
 * <p>The loudspeakers play it in turn, a channel each, so that one recording holds them all on one
 * clock. The first also plays a short chirp at the start and at the end. The time between these two
 * markers shows how fast the recorder's clock runs. Each setter changes this sweep and returns it.
 *
 * <pre>{@code
 * FilterMatrix signal = Sweep.standard().loudspeakers(4).signal();
 * }</pre>
 */
public final class Sweep {
  private static final double LOWEST_HERTZ = 10;
  private static final double MARKER_SECONDS = 0.25;

  /** A marker spans nearly all the band, as a subwoofer or a tweeter may have to play it. */
  private static final double MARKER_LOWEST_HERTZ = 30;

  private static final double MARKER_TOP_SHARE = 0.4;
  private static final double FADE_OUT_SECONDS = 0.005;

  /** Players may swallow the first sound, and stop before the last has been heard. */
  private static final double EDGE_SECONDS = 0.5;

  /** A response must die away in the pause after its sweep. */
  private static final double PAUSE_SHARE = 0.2;

  private static final double LEAST_PAUSE_SECONDS = 1.5;
  private static final int LEAST_RATE = 4000;
  private static final int MOST_RATE = 768_000;

  /** What a file of responses, and so a recording, may hold. */
  private static final long MOST_SAMPLES = 1 << 28;

  private int rate = 48_000;
  private double seconds = 10;
  private int loudspeakers = 1;
  private double levelDb = -12;

  private Sweep() {}

  /** Returns a sweep of 10 s for one loudspeaker, at 48 kHz and 12 dB under full scale. */
  public static Sweep standard() {
    return new Sweep();
  }

  /** Sets the sample rate. */
  public Sweep sampleRate(int hertz) {
    Require.that(
        hertz >= LEAST_RATE && hertz <= MOST_RATE,
        "`sampleRate()` must be from %d to %d Hz, not %d",
        LEAST_RATE,
        MOST_RATE,
        hertz);
    rate = hertz;
    return this;
  }

  /**
   * Sets the length of each loudspeaker's sweep. Twice the length gives 3 dB less noise. The pause
   * after it, which limits the response's length, is a fifth of it and at least 1.5 s.
   */
  public Sweep seconds(double length) {
    Require.that(length >= 0.5, "`seconds()` must be at least 0.5, not %s", length);
    seconds = length;
    return this;
  }

  /** Sets the number of loudspeakers that play in turn. */
  public Sweep loudspeakers(int count) {
    Require.that(count > 0, "`loudspeakers()` must be at least 1, not %d", count);
    loudspeakers = count;
    return this;
  }

  /** Sets the peak level against full scale. */
  public Sweep levelDb(double decibels) {
    Require.that(
        decibels <= 0 && decibels >= -80, "`levelDb()` must be from -80 to 0, not %s", decibels);
    levelDb = decibels;
    return this;
  }

  /** Returns the signal as a column, with a channel for each loudspeaker. */
  public FilterMatrix signal() {
    double pauseSeconds = Math.max(LEAST_PAUSE_SECONDS, PAUSE_SHARE * seconds);
    Require.that(
        (seconds + pauseSeconds + 1) * rate <= Contract.MAX_FFT_SIZE,
        "a sweep of %s s at %d Hz is too long to deconvolve; shorten it with `seconds()`",
        seconds,
        rate);
    double[] marker = chirp(MARKER_LOWEST_HERTZ, MARKER_TOP_SHARE * rate, MARKER_SECONDS);
    double[] sweep = chirp(LOWEST_HERTZ, rate / 2.0, seconds);
    int edge = samples(EDGE_SECONDS);
    int first = edge + marker.length + samples(pauseSeconds);
    int turn = sweep.length + samples(pauseSeconds);
    double length = first + (double) loudspeakers * turn + marker.length + edge;
    Require.that(
        length * loudspeakers <= MOST_SAMPLES,
        "sweeps for %d loudspeakers are too long for one file; shorten them with `seconds()`, or measure in groups",
        loudspeakers);
    return FilterMatrix.generate(
            loudspeakers,
            1,
            (int) length,
            (loudspeaker, input, channel) -> {
              System.arraycopy(sweep, 0, channel, first + loudspeaker * turn, sweep.length);
              if (loudspeaker == 0) {
                System.arraycopy(marker, 0, channel, edge, marker.length);
                System.arraycopy(marker, 0, channel, first + loudspeakers * turn, marker.length);
              }
            })
        .withSampleRate(rate);
  }

  /** Fades in over the first cycle, so that it starts without a click. */
  private double[] chirp(double fromHertz, double toHertz, double length) {
    double[] chirp = new double[samples(length)];
    double rise = length / Math.log(toHertz / fromHertz);
    double amplitude = Math.pow(10, levelDb / 20);
    for (int n = 0; n < chirp.length; n++) {
      double time = (double) n / rate;
      double cycles = fromHertz * rise * Math.expm1(time / rise);
      double fades = Fade.at(cycles) * Fade.at((length - time) / FADE_OUT_SECONDS);
      chirp[n] = amplitude * fades * Math.sin(2 * Math.PI * cycles);
    }
    return chirp;
  }

  private int samples(double time) {
    return (int) Math.round(time * rate);
  }
}
