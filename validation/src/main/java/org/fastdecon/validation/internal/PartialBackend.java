package org.fastdecon.validation.internal;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.jspecify.annotations.Nullable;

/** Makes a backend of a lone convolver or solver. Every other operation is unsupported. */
public final class PartialBackend implements Backend {
  /** The block with which a convolver for low latency stands in for the one for throughput. */
  private static final int THROUGHPUT_BLOCK = 4096;

  /** Solves on the host, as the public {@code Solver} does. */
  public interface Solve {
    SpectrumMatrix solve(SpectrumMatrix plant, SpectrumMatrix target, double[] beta);
  }

  private record HostSpectra(SpectrumMatrix values, int outputs, int inputs, int bins)
      implements Spectra {
    @Override
    public void close() {}
  }

  private final Precision precision;
  private final @Nullable BiFunction<FilterMatrix, Integer, Convolver> convolvers;
  private final @Nullable Solve solver;

  public PartialBackend(
      Precision precision,
      @Nullable BiFunction<FilterMatrix, Integer, Convolver> convolvers,
      @Nullable Solve solver) {
    this.precision = precision;
    this.convolvers = convolvers;
    this.solver = solver;
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return convolver(filters, THROUGHPUT_BLOCK);
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    if (convolvers == null) {
      throw lacking("convolver");
    }
    return convolvers.apply(filters, blockFrames);
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return new HostSpectra(spectra.copy(), spectra.outputs(), spectra.inputs(), spectra.bins());
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    throw lacking("signals");
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return ((HostSpectra) spectra).values;
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    throw lacking("signals");
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    if (solver == null) {
      throw lacking("solver");
    }
    return upload(solver.solve(download(plant), download(target), beta.clone()));
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    SpectrumMatrix identity = new SpectrumMatrix(plant.outputs(), plant.outputs(), plant.bins());
    for (int row = 0; row < plant.outputs(); row++) {
      Arrays.setAll(identity.path(row, row), part -> 1 - part % 2);
    }
    return solve(plant, upload(identity), beta);
  }

  @Override
  public Device device() {
    throw lacking("device");
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    throw lacking("transform");
  }

  @Override
  public Signals inverse(Spectra spectra) {
    throw lacking("transform");
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    throw lacking("product");
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    throw lacking("product");
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    throw lacking("singular values");
  }

  @Override
  public void finish() {}

  @Override
  public void close() {}

  private static UnsupportedOperationException lacking(String what) {
    return new UnsupportedOperationException("no " + what + " was given");
  }
}
