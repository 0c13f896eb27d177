package org.fastdecon.simd.internal;

import java.util.function.IntPredicate;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.Splice;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.simd.internal.algebra.GolubKahan;
import org.fastdecon.simd.internal.algebra.LaneSolver;
import org.fastdecon.simd.internal.algebra.LargestSingularValues;
import org.fastdecon.simd.internal.algebra.Multiplier;
import org.fastdecon.simd.internal.convolve.SimdConvolvers;
import org.fastdecon.simd.internal.fft.TiledTransforms;
import org.fastdecon.simd.internal.storage.ArrayPool;
import org.fastdecon.simd.internal.storage.BorrowedSignals;
import org.fastdecon.simd.internal.storage.Owned;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;
import org.jspecify.annotations.Nullable;

/** Checks each operation's arguments, and hands it to the package that does it. */
final class SimdBackend implements Backend {
  private final Device device;
  private final Kernels kernels;
  private final ArrayPool pool;
  private final TiledTransforms transforms;
  private final SimdConvolvers convolvers;
  private final Workers.Lease workers = Workers.lease();

  SimdBackend(Device device, Kernels kernels) {
    this.device = device;
    this.kernels = kernels;
    pool = new ArrayPool(kernels);
    transforms = new TiledTransforms(pool);
    convolvers = new SimdConvolvers(kernels);
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public Precision precision() {
    return kernels.precision();
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    return new BorrowedSignals(pool, filters);
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return TiledSpectra.of(spectra, pool);
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    Contract.download(signals.length(), taps);
    if (shift % signals.length() == 0 && taps == signals.length()) {
      return own(signals).contents();
    }
    try (Signals cut = splice(signals, Splice.shifted(signals, shift, taps))) {
      return own(cut).contents();
    }
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return own(spectra).download();
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    Contract.forward(signals.length(), fftSize);
    return transforms.forward(own(signals).contents(), fftSize);
  }

  @Override
  public Signals inverse(Spectra spectra) {
    return upload(filters(spectra, 0, Contract.inverse(spectra)));
  }

  @Override
  public FilterMatrix filters(Spectra spectra, int shift, int taps) {
    int size = Contract.inverse(spectra);
    Contract.download(size, taps);
    return transforms.inverse(own(spectra), size, shift, taps);
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    Contract.conforming(plant, target, plant.outputs());
    return solveBins(own(plant), own(target), target.inputs(), beta);
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    return solveBins(own(plant), null, plant.outputs(), beta);
  }

  private Spectra solveBins(
      TiledSpectra plant, @Nullable TiledSpectra target, int signals, double[] beta) {
    Contract.solve(plant, beta);
    TiledSpectra filters = new TiledSpectra(pool, plant.inputs(), signals, plant.bins());
    LaneSolver.solve(kernels, plant, target, beta, filters);
    return filters;
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.inputs());
    return product(own(left), false, own(right));
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.outputs());
    return product(own(left), true, own(right));
  }

  private Spectra product(TiledSpectra left, boolean adjoint, TiledSpectra right) {
    TiledSpectra product =
        new TiledSpectra(
            pool, adjoint ? left.inputs() : left.outputs(), right.inputs(), left.bins());
    Multiplier.multiply(kernels, left, adjoint, right, product);
    return product;
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    Contract.order(spectra);
    return GolubKahan.of(kernels, own(spectra));
  }

  @Override
  public double[] largestSingularValues(Spectra spectra) {
    return peakSingularValues(spectra, bin -> true);
  }

  @Override
  public double[] peakSingularValues(Spectra spectra, IntPredicate named) {
    return LargestSingularValues.of(kernels, own(spectra), named);
  }

  @Override
  public double[] power(Signals signals, int fftSize) {
    Contract.forward(signals.length(), fftSize);
    return transforms.power(own(signals).contents(), fftSize);
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return convolvers.forThroughput(filters);
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    Contract.blockFrames(blockFrames);
    return convolvers.forLatency(filters, blockFrames);
  }

  @Override
  public void warmUp() {
    WarmUp.beginInTurn(kernels, WarmUp.TRANSFORMS, WarmUp.ALGEBRA, WarmUp.TRIDIAGONALS);
  }

  @Override
  public void finish() {}

  @Override
  public void close() {
    convolvers.close();
    transforms.clear();
    workers.close();
  }

  private BorrowedSignals own(Signals signals) {
    return Owned.by(pool, signals, BorrowedSignals.class);
  }

  private TiledSpectra own(Spectra spectra) {
    return Owned.by(pool, spectra, TiledSpectra.class);
  }
}
