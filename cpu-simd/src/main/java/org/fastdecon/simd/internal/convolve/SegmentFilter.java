package org.fastdecon.simd.internal.convolve;

import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.simd.internal.fft.ConvolutionFft;
import org.fastdecon.simd.internal.vector.Kernels;

/**
 * Filters by one segment, in uniform {@link Partitions}. A block may have several hops, which then
 * share each reading of the filters' spectra.
 */
final class SegmentFilter implements BlockFilter {
  private final ConvolutionFft fft;
  private final FilterSpectra filters;
  private final int hop;
  private final int hops;
  private final int overlap;
  private final int partitions;

  /** For each input, a ring of the spectra of its last windows. */
  private final Object[][] spectra;

  /** For each hop, the spectra that its terms multiply, and its outputs' spectra. */
  private final Object[][] terms;

  private final Object[][] sums;
  private final List<Phase> phases;

  /** The end of the block before this one, and that of this one. */
  private Object[] history;

  private Object[] nextHistory;
  private int firstSlot;
  private Object[] input = {};
  private Object[] output = {};
  private int inputStart;
  private int outputStart;

  SegmentFilter(
      Kernels kernels, ConvolutionFft fft, FilterMatrix matrix, Partitions cut, int hops) {
    this.fft = fft;
    this.hops = hops;
    hop = cut.hop();
    overlap = cut.length();
    partitions = cut.count();
    spectra = windows(matrix.inputs(), (partitions - 1) * (overlap / hop) + hops);
    sums = windows(hops, matrix.outputs());
    terms = new Object[hops][matrix.inputs() * partitions];
    history = SampleArrays.channels(kernels.precision(), matrix.inputs(), overlap);
    nextHistory = SampleArrays.channels(kernels.precision(), matrix.inputs(), overlap);
    filters = new FilterSpectra(kernels, fft, matrix, cut);
    phases =
        List.of(
            new Phase(hops * matrix.inputs(), fft.operations(), this::analyse),
            new Phase(filters.strips(), hops * filters.operations(), this::multiply),
            new Phase(hops * matrix.outputs(), fft.operations(), this::synthesise));
  }

  private Object[][] windows(int rows, int columns) {
    return Stream.generate(() -> Stream.generate(fft::newWindow).limit(columns).toArray())
        .limit(rows)
        .toArray(Object[][]::new);
  }

  @Override
  public int outputs() {
    return sums[0].length;
  }

  @Override
  public int inputs() {
    return spectra.length;
  }

  @Override
  public int blockFrames() {
    return hops * hop;
  }

  @Override
  public List<Phase> phases() {
    return phases;
  }

  @Override
  public void begin(Object[] input, int inputStart, Object[] output, int outputStart) {
    this.input = input;
    this.inputStart = inputStart;
    this.output = output;
    this.outputStart = outputStart;
    Object[] older = history;
    history = nextHistory;
    nextHistory = older;
    firstSlot = slot(hops);
    for (int index = 0; index < hops; index++) {
      for (int partition = 0; partition < partitions; partition++) {
        int slot = slot(index - partition * (overlap / hop));
        for (int channel = 0; channel < spectra.length; channel++) {
          terms[index][channel * partitions + partition] = spectra[channel][slot];
        }
      }
    }
  }

  /** Returns the place in the ring of a hop, counted from this block's first. */
  private int slot(int index) {
    return Math.floorMod(firstSlot + index, spectra[0].length);
  }

  private void analyse(int start, int end) {
    for (int item = start; item < end; item++) {
      int channel = item / hops;
      int index = item % hops;
      int from = inputStart + index * hop;
      Object window = terms[index][channel * partitions];
      int old = Math.max(0, overlap - index * hop);
      fft.write(history[channel], overlap - old, window, 0, old);
      fft.write(input[channel], from - overlap + old, window, old, overlap - old + hop);
      fft.clearFrom(window, overlap + hop);
      if (index == hops - 1) {
        fft.read(window, hop, nextHistory[channel], 0, overlap);
      }
      fft.forward(window);
    }
  }

  private void multiply(int start, int end) {
    for (int strip = start; strip < end; strip++) {
      for (int index = 0; index < hops; index++) {
        filters.filter(strip, terms[index], sums[index]);
      }
    }
  }

  private void synthesise(int start, int end) {
    for (int item = start; item < end; item++) {
      int channel = item / hops;
      int index = item % hops;
      fft.inverse(sums[index][channel]);
      fft.read(sums[index][channel], overlap, output[channel], outputStart + index * hop, hop);
    }
  }
}
