package org.fastdecon.core.design;

import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Envelopes;

/** Gives solved filters their target magnitude, their bass bypass and their minimum phase. */
record Voicing(Brief brief, FilterMatrix plant, Backend backend) {
  /**
   * Returns the share of a frequency that bypasses the filters: 48 dB an octave, and half at the
   * crossover.
   */
  static double bass(double hertz, double crossoverHz) {
    return crossoverHz == 0 ? 0 : 1 / (1 + Math.pow(hertz / crossoverHz, 8));
  }

  boolean isNeeded() {
    return brief.minimumPhase || brief.bypassHz > 0 || !brief.magnitude.equals(Brief.FLAT);
  }

  /** Returns new spectra. {@code inverse} gives the solution for the identity target. */
  Spectra apply(Spectra filters, Supplier<Spectra> inverse) {
    SpectrumMatrix h = backend.download(filters);
    int fftSize = 2 * (h.bins() - 1);
    double[] magnitude = Regularisation.inBins(brief.magnitude, fftSize, plant.sampleRate());
    double[] bass =
        Regularisation.inBins(hertz -> bass(hertz, brief.bypassHz), fftSize, plant.sampleRate());
    double[] turn = new double[h.bins()];
    if (brief.minimumPhase) {
      try (Spectra solved = inverse.get()) {
        turn = MinimumPhase.turn(backend.download(solved), magnitude, backend);
      }
    }
    for (int bin = 0; bin < h.bins(); bin++) {
      scale(h, bin, magnitude[bin] * (1 - bass[bin]), turn[bin]);
    }
    if (brief.bypassHz > 0) {
      // The filters undo the plant's delay, so the bass must be as early to arrive with the rest.
      addBass(
          h,
          bass,
          brief.minimumPhase
              ? 0
              : Envelopes.onset(plant)
                  - (brief.target == null ? 0 : Envelopes.onset(brief.target)));
    }
    return backend.upload(h);
  }

  private static void scale(SpectrumMatrix h, int bin, double gain, double angle) {
    double re = gain * Math.cos(angle);
    double im = gain * Math.sin(angle);
    for (int path = 0; path < h.paths(); path++) {
      double[] parts = h.path(path % h.outputs(), path / h.outputs());
      double nextRe = parts[2 * bin] * re - parts[2 * bin + 1] * im;
      parts[2 * bin + 1] = parts[2 * bin] * im + parts[2 * bin + 1] * re;
      parts[2 * bin] = nextRe;
    }
  }

  private static void addBass(SpectrumMatrix h, double[] bass, int advance) {
    for (int channel = 0; channel < h.outputs(); channel++) {
      double[] parts = h.path(channel, channel);
      for (int bin = 0; bin < h.bins(); bin++) {
        double angle = Math.PI * bin * advance / (h.bins() - 1);
        parts[2 * bin] += bass[bin] * Math.cos(angle);
        parts[2 * bin + 1] += bass[bin] * Math.sin(angle);
      }
    }
  }
}
