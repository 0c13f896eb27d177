package org.fastdecon.simd.internal.convolve;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.simd.internal.fft.ConvolutionFft;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;

/**
 * The spectra of a segment's partitions, in the order in which the products read them. They are far
 * larger than the caches, and memory is fastest when read from start to end.
 *
 * <p>A <em>term</em> is one partition of one input. The bins come in strips, each with an array of
 * its own. That holds the terms in pairs, and within a pair the outputs.
 */
final class FilterSpectra {
  /** The sums of a strip should stay in the cache while its terms are added. */
  private static final int STRIP_VECTORS = 32;

  private final Kernels kernels;
  private final int plane;
  private final int outputs;
  private final int pairs;
  private final int stripBins;
  private final Object[] strips;

  /** Copying zeros is faster than a loop that writes so few. */
  private final Object silence;

  FilterSpectra(Kernels kernels, ConvolutionFft fft, FilterMatrix filters, Partitions cut) {
    Segment segment = cut.segment();
    this.kernels = kernels;
    plane = fft.plane();
    outputs = filters.outputs();
    int terms = filters.inputs() * cut.count();
    pairs = (terms + 1) / 2;
    stripBins = Math.min(fft.bins(), STRIP_VECTORS * kernels.lanes());
    silence = kernels.zeros(stripBins);
    strips = new Object[fft.bins() / stripBins];
    int length = Math.multiplyExact(pairs * outputs, 4 * stripBins);
    Workers.forRuns(
        strips.length,
        length,
        (start, end) -> {
          for (int strip = start; strip < end; strip++) {
            strips[strip] = kernels.zeros(length);
          }
        });
    WarmUp.CONVOLUTION.await(kernels);
    Workers.forRuns(
        terms * outputs,
        fft.operations(),
        (start, end) -> {
          double[] taps = new double[cut.length()];
          Object window = fft.newWindow();
          for (int index = start; index < end; index++) {
            int term = index / outputs;
            int from = segment.from() + term % cut.count() * cut.length();
            int count = Math.min(taps.length, segment.to() - from);
            filters.view(index % outputs, term / cut.count()).get(from, taps, 0, count);
            scale(taps, count, 1.0 / fft.bins());
            fft.write(taps, 0, window, 0, count);
            fft.clearFrom(window, count);
            fft.forward(window);
            keep(window, term, index % outputs);
          }
        });
  }

  private static void scale(double[] taps, int count, double factor) {
    for (int tap = 0; tap < count; tap++) {
      taps[tap] *= factor;
    }
  }

  private void keep(Object spectrum, int term, int output) {
    int lanes = kernels.lanes();
    int at = (term / 2 * outputs + output) * 4 * stripBins + term % 2 * 2 * lanes;
    for (int strip = 0; strip < strips.length; strip++) {
      kernels
          .products()
          .copy(
              strips[strip],
              at,
              4 * lanes,
              lanes,
              spectrum,
              strip * stripBins,
              lanes,
              plane,
              stripBins / lanes,
              1);
    }
  }

  int strips() {
    return strips.length;
  }

  /** Returns a rough count of the arithmetic of one call of {@link #filter}. */
  long operations() {
    return 16L * pairs * outputs * stripBins;
  }

  /** Sets one strip of each output's spectrum, from the spectra that the terms multiply. */
  void filter(int strip, Object[] terms, Object[] sums) {
    int start = strip * stripBins;
    for (Object sum : sums) {
      System.arraycopy(silence, 0, sum, start, stripBins);
      System.arraycopy(silence, 0, sum, plane + start, stripBins);
    }
    int at = 0;
    for (int pair = 0; pair < pairs; pair++) {
      // An odd term's partner has a filter of zeros.
      Object second = terms[Math.min(2 * pair + 1, terms.length - 1)];
      for (Object sum : sums) {
        kernels
            .products()
            .addFiltered(
                sum, terms[2 * pair], second, plane, start, start + stripBins, strips[strip], at);
        at += 4 * stripBins;
      }
    }
  }
}
