package org.fastdecon.validation.internal.common;

import java.util.Locale;
import java.util.SplittableRandom;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;

/**
 * The kinds of data that an operation is given. Its <em>system</em> is the filters, the plant or
 * the left factor, and its <em>drive</em> is the audio, the target, the right factor or the only
 * input.
 */
public enum Signal {
  NOISE(1),
  /** Noise at −181 dB. */
  QUIET(0x1p-30),
  /** Noise at +120 dB, as samples in integer units are. */
  LOUD(0x1p20),
  /** A drive of ±1: random in even paths, and constant in odd ones. */
  FULL_SCALE(1),
  /** Noise with silence at both ends, in a short and a long gap, and in every fourth path. */
  GAPS(1),
  /** A drive of zeros, whose output is judged as finely as that of a quiet one. */
  SILENT(0x1p-30);

  /** A set bit silences its sixteenth of a path. */
  private static final int SILENT_SIXTEENTHS = 0b1100_1111_0001_0001;

  private final double level;

  Signal(double level) {
    this.level = level;
  }

  /** Returns a part of an id. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the root mean square of a system's numbers, where they sound. */
  public double systemRms() {
    return level * Noise.RMS;
  }

  /** Returns the same for a drive. */
  public double driveRms() {
    return this == FULL_SCALE ? 1 : systemRms();
  }

  /** Returns the factor on noise at one place of a path. */
  public double gain(int place, int length) {
    return this == GAPS && (SILENT_SIXTEENTHS >> (int) (16L * place / length) & 1) == 1 ? 0 : level;
  }

  public FilterMatrix filters(
      int outputs, int inputs, int taps, boolean drive, SplittableRandom random) {
    return FilterMatrix.generate(
        outputs,
        inputs,
        taps,
        (output, input, path) -> fill(path, input * outputs + output, drive, random));
  }

  public SpectrumMatrix spectra(
      int outputs, int inputs, int bins, boolean drive, SplittableRandom random) {
    SpectrumMatrix spectra = new SpectrumMatrix(outputs, inputs, bins);
    for (int path = 0; path < spectra.paths(); path++) {
      fill(spectra.path(path % outputs, path / outputs), path, drive, random);
    }
    return spectra;
  }

  /** Fills a path that holds zeros. Its numbers have more digits than single precision holds. */
  public void fill(double[] numbers, int path, boolean drive, SplittableRandom random) {
    if ((this == SILENT && drive) || (this == GAPS && path % 4 == 2)) {
      return;
    }
    for (int n = 0; n < numbers.length; n++) {
      double noise = 2 * random.nextDouble() - 1;
      if (this == FULL_SCALE && drive) {
        numbers[n] = path % 2 == 0 && noise > 0 ? 1 : -1;
      } else {
        numbers[n] = gain(n, numbers.length) * noise;
      }
    }
  }
}
