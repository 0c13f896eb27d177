package org.fastdecon.core.spectral.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Contract;

/** The bins of a transform, from 0 Hz to Nyquist. */
public record Grid(int fftSize, double sampleRate) {
  /** Puts several bins into the lowest octave at the usual rates. */
  public static final int AUDIO_SIZE = 16_384;

  /** Holds a large matrix's spectra to about 130 MB where its length allows. */
  private static final long ROOMY_SAMPLES = 1 << 24;

  /**
   * Returns the coarsest grid that holds the samples that it must, and also those that are wanted
   * for a finer one, as far as the longest transform goes.
   */
  public static Grid holding(long needed, long wanted, double sampleRate) {
    return new Grid(
        Contract.fftSizeFor(Math.max(needed, Math.min(wanted, Contract.MAX_FFT_SIZE))), sampleRate);
  }

  /**
   * Returns a grid on which to judge a response, twice as fine as its length needs. At the bins of
   * its own design a filter is exact however badly it wraps around; the error lies between them.
   */
  public static Grid over(FilterMatrix matrix, long length) {
    long wanted = Math.max(2 * length, Math.min(AUDIO_SIZE, ROOMY_SAMPLES / matrix.paths()));
    return holding(length, wanted, matrix.sampleRate());
  }

  /** Returns the fewest of these bins that reach a frequency, as the grid of a lower rate. */
  public Grid upTo(double hertz) {
    int size = Contract.fftSizeFor(Math.min(fftSize, 2 * (long) Math.ceil(hertz / binHz())));
    return new Grid(size, size * binHz());
  }

  public int bins() {
    return fftSize / 2 + 1;
  }

  public double binHz() {
    return sampleRate / fftSize;
  }

  /** Returns a curve's value in each bin. */
  public double[] sampled(DoubleUnaryOperator ofHertz) {
    double[] values = new double[bins()];
    double binHz = binHz();
    Arrays.setAll(values, bin -> ofHertz.applyAsDouble(bin * binHz));
    return values;
  }

  /** Returns the phase in radians by which a delay retards a bin. */
  public double phase(int bin, int delay) {
    return 2 * Math.PI * ((long) bin * delay % fftSize) / fftSize;
  }
}
