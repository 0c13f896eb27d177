package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Stages;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.internal.HostFft;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * Fast deconvolution from host arrays to host arrays, for the identity target and a delay of half
 * the filters. Flat arrays hold the paths in file order.
 */
public record FilterDesign(
    int rows, int columns, int plantTaps, int taps, double beta, Precision precision)
    implements Portable {
  public FilterDesign {
    Require.that(
        plantTaps <= taps, "the plant's %d taps are more than the filters' %d", plantTaps, taps);
    Values.requireSize("filters", (double) rows * columns * Contract.fftSizeFor(taps));
  }

  /** Describes a design whose headline figure is in double precision. */
  public FilterDesign(int rows, int columns, int plantTaps, int taps, double beta) {
    this(rows, columns, plantTaps, taps, beta, Precision.DOUBLE);
  }

  @Override
  public FilterDesign in(Precision other) {
    return new FilterDesign(rows, columns, plantTaps, taps, beta, other);
  }

  @Override
  public Optional<Cost> cost(Precision precision) {
    return Optional.of(
        Cost.transforms(2.0 * rows * columns, fftSize(), precision)
            .plus(Cost.solves(bins(), rows, columns, 0, precision))
            .plus(new Cost(0, 0, (double) outputSize() * Cost.bytesOf(precision))));
  }

  /** The plant's spectra, the filters' spectra, and the filters. */
  @Override
  public double memory(Precision computedIn) {
    return 3.0 * rows * columns * fftSize() * Cost.bytesOf(computedIn);
  }

  @Override
  public Map<String, Values> inputs() {
    return Map.of("plant", plant());
  }

  @Override
  public int outputSize() {
    return rows * columns * taps;
  }

  @Override
  public Trial prepare(Backend backend) {
    FilterMatrix plant = plant().toFilters(rows, columns);
    Supplier<FilterMatrix> design =
        () ->
            FastDeconvolution.withTaps(taps)
                .beta(beta)
                .delay(taps / 2)
                .design(plant, backend)
                .filters();
    return Trial.of(
        design,
        filters -> check(Values.of(filters), backend.precision()),
        () -> Stages.time(backend, ended -> designInStages(backend, plant, ended)));
  }

  private void designInStages(Backend backend, FilterMatrix plant, Consumer<Detail> ended) {
    double[] betas = new double[bins()];
    Arrays.fill(betas, beta);
    try (Signals responses = backend.upload(plant)) {
      ended.accept(Detail.UPLOAD);
      try (Spectra c = backend.forward(responses, fftSize());
          Spectra h = backend.solve(c, betas);
          Signals filters = backend.inverse(h)) {
        ended.accept(Detail.KERNEL);
        backend.download(filters, taps / 2, taps);
        ended.accept(Detail.DOWNLOAD);
      }
    }
  }

  /**
   * Transforms plant and filters on the host, and puts them into the normal equations. Filters that
   * are shorter than their transform first get back the taps that were cut, from a host's design.
   */
  @Override
  public OutputCheck check(Values output, Precision precision) {
    HostFft fft = new HostFft(fftSize());
    Values plant = plant();
    List<double[]> c =
        IntStream.range(0, rows * columns)
            .map(element -> element % columns * rows + element / columns)
            .mapToObj(path -> fft.forward(plant.slice(path * plantTaps, plantTaps).toArray()))
            .toList();
    double[] a = new double[2 * rows];
    Arrays.setAll(a, part -> part % 2 == 0 ? Values.sign(part / 2) : 0);
    double[][] responses = taps < fftSize() ? onHost(fft, c, a) : new double[columns][taps];
    for (int column = 0; column < columns; column++) {
      putUndelayedTimesSigns(output, column, responses[column]);
    }
    List<double[]> h = Arrays.stream(responses).map(fft::forward).toList();
    NormalResidual residual = new NormalResidual(beta);
    for (int bin = 0; bin < bins(); bin++) {
      residual.add(inBin(c, bin), inBin(h, bin), a);
    }
    return residual.verdict(output, precision);
  }

  /** Returns the whole response of each loudspeaker to the target {@code a}. */
  private double[][] onHost(HostFft fft, List<double[]> c, double[] a) {
    double[][] spectra = new double[columns][2 * bins()];
    for (int bin = 0; bin < bins(); bin++) {
      double[] h = HostSolve.solve(inBin(c, bin), a, beta);
      for (int column = 0; column < columns; column++) {
        System.arraycopy(h, 2 * column, spectra[column], 2 * bin, 2);
      }
    }
    return Arrays.stream(spectra).map(fft::inverse).toArray(double[][]::new);
  }

  private void putUndelayedTimesSigns(Values filters, int loudspeaker, double[] response) {
    for (int tap = 0; tap < taps; tap++) {
      double sum = 0;
      for (int signal = 0; signal < rows; signal++) {
        sum += Values.sign(signal) * filters.at((signal * columns + loudspeaker) * taps + tap);
      }
      response[Math.floorMod(tap - taps / 2, response.length)] = sum;
    }
  }

  private static double[] inBin(List<double[]> spectra, int bin) {
    double[] parts = new double[2 * spectra.size()];
    Arrays.setAll(parts, part -> spectra.get(part / 2)[2 * bin + part % 2]);
    return parts;
  }

  private int bins() {
    return fftSize() / 2 + 1;
  }

  private int fftSize() {
    return Contract.fftSizeFor(taps);
  }

  /** Decaying noise whose first tap is its peak, so that the plant's onset is 0. */
  Values plant() {
    Values responses = Values.responses(4, rows * columns, plantTaps);
    float peak = (float) (7 / Math.sqrt(plantTaps));
    return new Values(responses.size(), i -> i % plantTaps == 0 ? peak : responses.at(i));
  }
}
