package org.fastdecon.core.spectral.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;

/** Moves responses in time, by whole samples and fractions, to where they match others best. */
public final class TimeAlignment {
  /** An error of half such a step turns the phase at Nyquist by 6°. */
  private static final int STEPS_PER_SAMPLE = 16;

  /** Room for the ringing of a fractional delay, beyond the ends of short responses. */
  private static final int RINGING_TAPS = 32;

  private TimeAlignment() {}

  /** Delays all paths of one row alike, to the peak of their correlation with another row. */
  public static FilterMatrix moved(FilterMatrix row, FilterMatrix reference, Backend backend) {
    int size = Contract.fftSizeFor((long) row.taps() + reference.taps() + 2 * RINGING_TAPS);
    HostSpectra spectra = new HostSpectra(backend, size);
    SpectrumMatrix cross = crossSpectrum(spectra.of(reference), spectra.of(row));
    double[] correlation = spectra.taps(cross, 0, size);
    int whole =
        IntStream.range(1 - row.taps(), reference.taps())
            .boxed()
            .max(Comparator.comparingDouble(lag -> correlation[Math.floorMod(lag, size)]))
            .orElseThrow();
    double lag = whole;
    double best = correlation[Math.floorMod(whole, size)];
    for (int step = -STEPS_PER_SAMPLE / 2; step <= STEPS_PER_SAMPLE / 2; step++) {
      double trial = whole + (double) step / STEPS_PER_SAMPLE;
      double reached = spectra.taps(delayed(cross, -trial), 0, 1)[0];
      if (reached > best) {
        best = reached;
        lag = trial;
      }
    }
    double delay = lag;
    return FilterMatrix.generate(
            1,
            row.inputs(),
            row.taps() + whole + (lag == whole ? 0 : RINGING_TAPS),
            (any, input, taps) -> {
              SpectrumMatrix moved = delayed(spectra.of(row.path(0, input)), delay);
              System.arraycopy(spectra.taps(moved, 0, taps.length), 0, taps, 0, taps.length);
            })
        .withSampleRate(row.sampleRate());
  }

  /** Returns Σ AB* over the inputs. */
  private static SpectrumMatrix crossSpectrum(SpectrumMatrix a, SpectrumMatrix b) {
    SpectrumMatrix cross = new SpectrumMatrix(1, 1, a.bins());
    double[] sum = cross.path(0, 0);
    for (int input = 0; input < a.inputs(); input++) {
      double[] x = a.path(0, input);
      double[] y = b.path(0, input);
      for (int re = 0; re < sum.length; re += 2) {
        sum[re] += x[re] * y[re] + x[re + 1] * y[re + 1];
        sum[re + 1] += x[re + 1] * y[re] - x[re] * y[re + 1];
      }
    }
    return cross;
  }

  private static SpectrumMatrix delayed(SpectrumMatrix path, double samples) {
    SpectrumMatrix delayed = new SpectrumMatrix(1, 1, path.bins());
    for (int bin = 0; bin < path.bins(); bin++) {
      double angle = -Math.PI * bin * samples / (path.bins() - 1);
      double re = path.re(bin, 0, 0);
      double im = path.im(bin, 0, 0);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      delayed.set(bin, 0, 0, re * cos - im * sin, re * sin + im * cos);
    }
    return delayed;
  }
}
