package org.fastdecon.core.design.internal;

import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spectral.internal.Grid;

/**
 * The step after the solve. In each bin it applies the loudspeakers' shares, the target's magnitude
 * and the all-pass that gives minimum phase, and it adds the bypassed bass.
 */
public record PostFilter(FirOptions options, FilterMatrix plant, AllPass allPass, Backend backend) {
  public boolean isNeeded() {
    return allPass != AllPass.NONE
        || options.target().bypassHz() > 0
        || !options.target().isFlat()
        || options.regulariser().loudspeakers().areGiven();
  }

  /** Returns by how many samples the sound arrives after the plant's onset, before any delay. */
  public int lateness() {
    return allPass == AllPass.OF_DETERMINANT
        ? (plant.inputs() - 1) * Envelopes.onset(plant) + shift()
        : 0;
  }

  /**
   * Returns the delay that makes filters with an all-pass independent of the plant's onset. An
   * adjugate holds that onset once for each loudspeaker but one; with a given delay it loses only
   * the plant's silence, so that Eq. 13 stays exactly causal.
   */
  private int shift() {
    return switch (allPass) {
      case NONE -> 0;
      case OF_POLES -> Envelopes.onset(plant);
      case OF_DETERMINANT ->
          (1 - plant.inputs())
              * (options.length().hasDelay() ? Envelopes.silence(plant) : Envelopes.onset(plant));
    };
  }

  /**
   * Returns new spectra for filters that were solved from a plant's spectra with a β in each bin.
   */
  public Spectra apply(Spectra filters, Spectra plantSpectra, double[] beta) {
    SpectrumMatrix h = backend.download(filters);
    Grid grid = new Grid(2 * (h.bins() - 1), plant.sampleRate());
    options.regulariser().loudspeakers().applyTo(h, grid);
    TargetResponse target = options.target();
    double[] magnitude = grid.sampled(target::magnitudeAt);
    double[] bass = grid.sampled(target::bypassed);
    double[] turn = allPass.phases(plantSpectra, beta, magnitude, backend);
    int shift = shift();
    for (int bin = 0; bin < h.bins(); bin++) {
      scale(h, bin, magnitude[bin] * (1 - bass[bin]), turn[bin] - grid.phase(bin, shift));
    }
    if (target.bypassHz() > 0) {
      // The filters undo the plant's delay, so the bass must be as early to arrive with the rest.
      addBass(
          h, bass, allPass != AllPass.NONE ? -lateness() : Envelopes.onset(plant) - target.onset());
    }
    return backend.upload(h);
  }

  private static void scale(SpectrumMatrix h, int bin, double gain, double angle) {
    double re = gain * Math.cos(angle);
    double im = gain * Math.sin(angle);
    for (int path = 0; path < h.paths(); path++) {
      double[] parts = h.path(h.outputOf(path), h.inputOf(path));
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
