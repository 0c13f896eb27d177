package org.fastdecon.core.analysis.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.spectral.internal.BinValues;
import org.fastdecon.core.spectral.internal.OctaveGrid;

/** Overlapping bands of one width, in which powers are averaged. They lie wholly below Nyquist. */
public final class Bands {
  /** The level of silence, where a curve needs a number. */
  private static final double FLOOR_DB = -300;

  private static final double LOWEST_HZ = 15;

  private final double[] centres;
  private final double octaves;

  private Bands(double anchorHz, int perOctave, double octaves, double sampleRate) {
    this.octaves = octaves;
    double top = sampleRate / 2 / Math.pow(2, octaves / 2);
    double bottom = Math.min(LOWEST_HZ, top / 100);
    centres =
        IntStream.rangeClosed(
                (int) Math.ceil(perOctave * OctaveGrid.octaves(anchorHz, bottom)),
                (int) Math.floor(perOctave * OctaveGrid.octaves(anchorHz, top)))
            .mapToDouble(step -> anchorHz * Math.pow(2, (double) step / perOctave))
            .toArray();
  }

  /** Returns bands a sixth of an octave wide, on 100 Hz × 2^(n/12). */
  public static Bands sixths(double sampleRate) {
    return new Bands(100, 12, 1.0 / 6, sampleRate);
  }

  /** Returns bands a third of an octave wide, on 250 Hz × 2^(n/3). */
  public static Bands thirds(double sampleRate) {
    return new Bands(250, 3, 1.0 / 3, sampleRate);
  }

  public int size() {
    return centres.length;
  }

  public double hertz(int band) {
    return centres[band];
  }

  /** Returns the bands whose centres lie in a range. */
  public IntStream within(double lowHz, double highHz) {
    return IntStream.range(0, size()).filter(at -> centres[at] >= lowHz && centres[at] <= highHz);
  }

  public double mean(BinValues power, int band) {
    return power.mean(centres[band], octaves);
  }

  /** Returns the mean power in each band. */
  public double[] means(BinValues power) {
    return IntStream.range(0, size()).mapToDouble(band -> mean(power, band)).toArray();
  }

  /** Returns the curve through a level in each band. */
  public FrequencyCurve curve(IntToDoubleFunction decibels) {
    return FrequencyCurve.through(
        centres,
        IntStream.range(0, size())
            .mapToDouble(decibels)
            .map(level -> Double.isNaN(level) ? FLOOR_DB : level)
            .toArray());
  }

  public static double finiteDb(double power) {
    return Math.max(FLOOR_DB, Levels.powerDb(power));
  }
}
