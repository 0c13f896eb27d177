package org.fastdecon.core.design;

import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.internal.SingularPlant;

/** Solves a fast deconvolution at any size of transform. */
record BinSolver(Brief brief, FilterMatrix plant, Backend backend, Regularisation regularisation) {
  /** Returns the filters, shifted cyclically by a delay and cut to a length. */
  FilterMatrix filters(int fftSize, AllPass allPass, int delay, int taps) {
    double[] beta = regularisation.inBins(fftSize, plant.sampleRate());
    Voicing voicing = new Voicing(brief, plant, allPass, backend);
    try (Spectra c = backend.spectra(plant, fftSize);
        Spectra a = brief.target == null ? null : backend.spectra(brief.target, fftSize);
        Spectra h = a == null ? backend.solve(c, beta) : backend.solve(c, a, beta);
        Spectra voiced = voicing.isNeeded() ? voicing.apply(h, c, beta) : null) {
      return backend.filters(voiced == null ? h : voiced, delay, taps);
    } catch (SingularBinException singular) {
      throw SingularPlant.explained(singular, plant, fftSize);
    }
  }
}
