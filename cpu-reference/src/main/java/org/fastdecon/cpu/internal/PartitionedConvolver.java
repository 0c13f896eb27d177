package org.fastdecon.cpu.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.SampleArrays;

/**
 * Overlap-save. Filters that do not fit one transform are cut into partitions of one block each.
 */
final class PartitionedConvolver implements BlockFilter {
  /** A spectrum with its parts in two arrays, which is the form that Java vectorises. */
  private static final class Parts {
    final double[] re;
    final double[] im;

    Parts(int bins) {
      re = new double[bins];
      im = new double[bins];
    }

    void load(double[] interleaved) {
      for (int bin = 0; bin < re.length; bin++) {
        re[bin] = interleaved[2 * bin];
        im[bin] = interleaved[2 * bin + 1];
      }
    }

    /** Moves the values out, and leaves zeros. */
    void drain(double[] interleaved) {
      for (int bin = 0; bin < re.length; bin++) {
        interleaved[2 * bin] = re[bin];
        interleaved[2 * bin + 1] = im[bin];
      }
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
    }

    void addProduct(Parts a, Parts b) {
      add(re, a.re, b.re, a.im, b.im, -1);
      add(im, a.re, b.im, a.im, b.re, 1);
    }

    private static void add(
        double[] sum, double[] a, double[] b, double[] c, double[] d, double sign) {
      for (int bin = 0; bin < sum.length; bin++) {
        sum[bin] += a[bin] * b[bin] + sign * c[bin] * d[bin];
      }
    }
  }

  private final int block;
  private final int size;
  private final int partitions;
  private final InPlaceFft fft;
  private final Parts[][][] filterSpectra;

  /** For each input, a ring of the spectra of its last windows. */
  private final Parts[][] inputSpectra;

  private final double[][] windows;
  private final Parts[] sums;
  private final double[][] work;
  private final List<Phase> phases;
  private Object[] inputChannels = {};
  private Object[] outputChannels = {};
  private int inputStart;
  private int outputStart;
  private int newest;

  PartitionedConvolver(FilterMatrix filters, int block, int size) {
    this.block = block;
    this.size = size;
    fft = new InPlaceFft(size);

    int length = filters.taps() <= size - block + 1 ? filters.taps() : block;
    partitions = (filters.taps() + length - 1) / length;
    windows = new double[filters.inputs()][size];
    work = new double[Math.max(filters.inputs(), filters.outputs())][size + 2];
    sums = spectra(filters.outputs());
    inputSpectra =
        Stream.generate(() -> spectra(partitions)).limit(filters.inputs()).toArray(Parts[][]::new);
    filterSpectra = new Parts[filters.outputs()][filters.inputs()][];
    for (int path = 0; path < filters.paths(); path++) {
      int output = path % filters.outputs();
      int input = path / filters.outputs();
      filterSpectra[output][input] = spectra(partitions);
      for (int partition = 0; partition < partitions; partition++) {
        Arrays.fill(work[0], 0);
        filters
            .view(output, input)
            .get(
                partition * length,
                work[0],
                0,
                Math.min(length, filters.taps() - partition * length));
        fft.forward(work[0]);
        filterSpectra[output][input][partition].load(work[0]);
      }
    }
    phases =
        List.of(
            new Phase(filters.inputs(), fft.operations(), this::analyse),
            new Phase(
                filters.outputs(),
                4L * size * filters.inputs() * partitions + fft.operations(),
                this::synthesise));
  }

  private Parts[] spectra(int count) {
    return Stream.generate(() -> new Parts(size / 2 + 1)).limit(count).toArray(Parts[]::new);
  }

  @Override
  public int outputs() {
    return sums.length;
  }

  @Override
  public int inputs() {
    return windows.length;
  }

  @Override
  public int blockFrames() {
    return block;
  }

  @Override
  public List<Phase> phases() {
    return phases;
  }

  @Override
  public void begin(Object[] input, int inputStart, Object[] output, int outputStart) {
    this.inputChannels = input;
    this.inputStart = inputStart;
    this.outputChannels = output;
    this.outputStart = outputStart;
    newest = (newest + partitions - 1) % partitions;
  }

  private void analyse(int start, int end) {
    for (int input = start; input < end; input++) {
      SampleArrays.copy(inputChannels[input], inputStart, windows[input], size - block, block);
      System.arraycopy(windows[input], 0, work[input], 0, size);
      System.arraycopy(windows[input], block, windows[input], 0, size - block);
      fft.forward(work[input]);
      inputSpectra[input][newest].load(work[input]);
    }
  }

  private void synthesise(int start, int end) {
    for (int input = 0; input < windows.length; input++) {
      for (int partition = 0; partition < partitions; partition++) {
        Parts delayed = inputSpectra[input][(newest + partition) % partitions];
        for (int output = start; output < end; output++) {
          sums[output].addProduct(filterSpectra[output][input][partition], delayed);
        }
      }
    }
    for (int output = start; output < end; output++) {
      sums[output].drain(work[output]);
      fft.inverse(work[output]);
      SampleArrays.copy(work[output], size - block, outputChannels[output], outputStart, block);
    }
  }
}
