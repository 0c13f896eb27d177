package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.hipparchus.complex.Complex;

/**
 * The spectra of paths at a few frequencies in the bass. For so few, a direct sum on the host costs
 * less than a trip to a device.
 */
final class BassSpectrum {
  /** Paths are first thinned to this many samples in a cycle of the highest frequency. */
  private static final int SAMPLES_PER_CYCLE = 16;

  private final double[] radiansPerSample;
  private final int step;

  /** Spaces the frequencies as an {@link OctaveGrid} does. */
  BassSpectrum(double lowHz, double highHz, double sampleRate) {
    int points = 1 + (int) (OctaveGrid.POINTS_PER_OCTAVE * OctaveGrid.octaves(lowHz, highHz));
    double lowest = 2 * Math.PI * lowHz / sampleRate;
    radiansPerSample =
        IntStream.range(0, points)
            .mapToDouble(at -> lowest * Math.pow(2, (double) at / OctaveGrid.POINTS_PER_OCTAVE))
            .toArray();
    step = (int) Math.max(1, sampleRate / highHz / SAMPLES_PER_CYCLE);
  }

  int points() {
    return radiansPerSample.length;
  }

  Complex[] of(double[] path) {
    // Sharing each tap between its two neighbours keeps its time, and holds back the treble.
    double[] thinned = new double[path.length / step + 2];
    for (int tap = 0; tap < path.length; tap++) {
      double share = (double) (tap % step) / step;
      thinned[tap / step] += (1 - share) * path[tap];
      thinned[tap / step + 1] += share * path[tap];
    }
    return Arrays.stream(delay(step))
        .map(turn -> polynomial(thinned, turn))
        .toArray(Complex[]::new);
  }

  /** Returns the spectrum of a delay in samples. */
  Complex[] delay(int samples) {
    return Arrays.stream(radiansPerSample)
        .mapToObj(omega -> new Complex(Math.cos(omega * samples), -Math.sin(omega * samples)))
        .toArray(Complex[]::new);
  }

  static Complex[] product(Complex[] a, Complex[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(at -> a[at].multiply(b[at]))
        .toArray(Complex[]::new);
  }

  private static Complex polynomial(double[] coefficients, Complex z) {
    double re = 0;
    double im = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      double next = re * z.getReal() - im * z.getImaginary() + coefficients[power];
      im = re * z.getImaginary() + im * z.getReal();
      re = next;
    }
    return new Complex(re, im);
  }
}
