package org.fastdecon.cpu.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.core.spi.SpectralNorm;
import org.fastdecon.core.spi.StreamHelpers;
import org.fastdecon.core.spi.Workers;
import org.jspecify.annotations.Nullable;

/** The reference: plain double precision, sharing no algorithm with the kernels' solves. */
final class CpuBackend implements Backend {
  private final Device device;
  private final Map<Integer, InPlaceFft> transforms = new ConcurrentHashMap<>();
  private final Workers.Lease workers = Workers.lease();

  private final StreamHelpers helpers = StreamHelpers.forSpareCores();

  CpuBackend(Device device) {
    this.device = device;
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    CpuSignals signals = new CpuSignals(filters.outputs(), filters.inputs(), filters.taps());
    int outputs = filters.outputs();
    Rows.forEach(
        filters.paths(),
        filters.taps(),
        path -> signals.channels[path] = filters.path(path % outputs, path / outputs));
    return signals;
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return new CpuSpectra(spectra.copy());
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    Contract.download(signals.length(), taps);
    double[][] channels = own(signals, CpuSignals.class).channels;
    return FilterMatrix.generateInParallel(
        signals.outputs(),
        signals.inputs(),
        taps,
        (output, input, kept) ->
            rotate(channels[signals.channel(output, input)], signals.length(), shift, kept));
  }

  /** Keeps each path as soon as it is transformed, so that the signals are never all in memory. */
  @Override
  public FilterMatrix filters(Spectra spectra, int shift, int taps) {
    if (!Rows.areShared(spectra.paths(), taps)) {
      // Too little to copy in parallel may still be enough to transform in parallel.
      return Backend.super.filters(spectra, shift, taps);
    }
    int fftSize = Contract.inverse(spectra);
    Contract.download(fftSize, taps);
    SpectrumMatrix values = values(spectra);
    InPlaceFft fft = transforms.computeIfAbsent(fftSize, InPlaceFft::new);
    Map<Thread, double[]> scratch = new ConcurrentHashMap<>();
    return FilterMatrix.generateInParallel(
        spectra.outputs(),
        spectra.inputs(),
        taps,
        (output, input, kept) -> {
          double[] signal =
              scratch.computeIfAbsent(Thread.currentThread(), any -> new double[fftSize + 2]);
          System.arraycopy(values.path(output, input), 0, signal, 0, signal.length);
          fft.inverse(signal);
          rotate(signal, fftSize, shift, kept);
        });
  }

  private static void rotate(double[] signal, int length, int shift, double[] kept) {
    int first = Math.floorMod(-(long) shift, length);
    int beforeWrap = Math.min(kept.length, length - first);
    System.arraycopy(signal, first, kept, 0, beforeWrap);
    System.arraycopy(signal, 0, kept, beforeWrap, kept.length - beforeWrap);
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return values(spectra).copy();
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    Contract.forward(signals.length(), fftSize);
    double[][] channels = own(signals, CpuSignals.class).channels;
    InPlaceFft fft = transforms.computeIfAbsent(fftSize, InPlaceFft::new);
    int outputs = signals.outputs();
    SpectrumMatrix spectra = new SpectrumMatrix(outputs, signals.inputs(), fftSize / 2 + 1);
    Workers.forRuns(
        signals.paths(),
        fft.operations(),
        (start, end) -> {
          for (int path = start; path < end; path++) {
            double[] values = spectra.path(path % outputs, path / outputs);
            System.arraycopy(channels[path], 0, values, 0, signals.length());
            fft.forward(values);
          }
        });
    return new CpuSpectra(spectra);
  }

  @Override
  public Signals inverse(Spectra spectra) {
    int fftSize = Contract.inverse(spectra);
    SpectrumMatrix values = values(spectra);
    InPlaceFft fft = transforms.computeIfAbsent(fftSize, InPlaceFft::new);
    int outputs = spectra.outputs();
    CpuSignals signals = new CpuSignals(outputs, spectra.inputs(), fftSize);
    Workers.forRuns(
        spectra.paths(),
        fft.operations(),
        (start, end) -> {
          for (int path = start; path < end; path++) {
            signals.channels[path] = values.path(path % outputs, path / outputs).clone();
            fft.inverse(signals.channels[path]);
          }
        });
    return signals;
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    Contract.conforming(plant, target, plant.outputs());
    return solveBins(plant, values(target), target.inputs(), beta);
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    return solveBins(plant, null, plant.outputs(), beta);
  }

  private static Spectra solveBins(
      Spectra plant, @Nullable SpectrumMatrix target, int signals, double[] beta) {
    Contract.solve(plant, beta);
    SpectrumMatrix values = values(plant);
    SpectrumMatrix filters = new SpectrumMatrix(plant.inputs(), signals, plant.bins());
    AtomicInteger lowestSingular = new AtomicInteger(plant.bins());
    Workers.forRuns(
        plant.bins(),
        100 + 16L * plant.paths() * (plant.inputs() + signals),
        (start, end) ->
            new RegularisedSolver(values, target, filters)
                .solve(start, end, beta)
                .ifPresent(bin -> lowestSingular.accumulateAndGet(bin, Math::min)));
    if (lowestSingular.get() < plant.bins()) {
      throw new SingularBinException(lowestSingular.get());
    }
    return new CpuSpectra(filters);
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.inputs());
    return new CpuSpectra(BinProducts.multiply(values(left), false, values(right)));
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.outputs());
    return new CpuSpectra(BinProducts.multiply(values(left), true, values(right)));
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    Contract.order(spectra);
    SpectrumMatrix values = values(spectra);
    double[][] singularValues = new double[spectra.bins()][];
    Workers.forRuns(
        spectra.bins(),
        100L * spectra.paths() * Math.min(spectra.outputs(), spectra.inputs()),
        (start, end) -> {
          JacobiSvd svd = new JacobiSvd(values);
          for (int bin = start; bin < end; bin++) {
            singularValues[bin] = svd.singularValues(bin);
          }
        });
    return singularValues;
  }

  /** The default, without its copy. */
  @Override
  public double[] largestSingularValues(Spectra spectra) {
    return SpectralNorm.inBins(
        spectra.outputs(), spectra.inputs(), spectra.bins(), values(spectra)::path);
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return CpuConvolvers.forThroughput(filters);
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    Contract.blockFrames(blockFrames);
    return CpuConvolvers.forLatency(filters, blockFrames, helpers);
  }

  @Override
  public void finish() {}

  @Override
  public void close() {
    helpers.close();
    transforms.clear();
    workers.close();
  }

  private static SpectrumMatrix values(Spectra spectra) {
    return own(spectra, CpuSpectra.class).values();
  }

  private static <T> T own(Object data, Class<T> type) {
    if (!type.isInstance(data)) {
      throw new BadInputException("the data belongs to another backend than cpu");
    }
    return type.cast(data);
  }
}
