package org.fastdecon.core.design.internal;

import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.internal.SingularPlant;
import org.fastdecon.core.spectral.internal.Grid;

/**
 * One pass of fast deconvolution at a given FFT size: transform the plant, solve each bin, and
 * transform back. This is where a design calls the backend.
 */
public record BinSolver(
    FirOptions options, FilterMatrix plant, Backend backend, Regularisation regularisation) {
  /** Returns the filters, shifted cyclically by a delay and cut to a length. */
  public FilterMatrix filters(int fftSize, int delay, int taps) {
    try (Spectra filters = spectra(fftSize, AllPass.NONE)) {
      return backend.filters(filters, delay, taps);
    }
  }

  /** Like {@link #filters}, but leaves them on the device. */
  public Signals signals(int fftSize, AllPass allPass, int delay, int taps) {
    try (Spectra filters = spectra(fftSize, allPass)) {
      return backend.signals(filters, delay, taps);
    }
  }

  /** Closes the plant's spectra first, so that two matrices at most are in memory at a time. */
  private Spectra spectra(int fftSize, AllPass allPass) {
    Grid grid = new Grid(fftSize, plant.sampleRate());
    double[] beta = grid.sampled(regularisation.weight());
    FilterMatrix target = options.target().matrix();
    PostFilter postFilter = new PostFilter(options, plant, allPass, backend);
    try (Spectra c = options.regulariser().loudspeakers().weighted(plant, grid, backend);
        Spectra a = target == null ? null : backend.spectra(target, fftSize)) {
      Spectra h = a == null ? backend.solve(c, beta) : backend.solve(c, a, beta);
      if (!postFilter.isNeeded()) {
        return h;
      }
      try (h) {
        return postFilter.apply(h, c, beta);
      }
    } catch (SingularBinException singular) {
      throw SingularPlant.explained(singular, plant, fftSize);
    }
  }
}
