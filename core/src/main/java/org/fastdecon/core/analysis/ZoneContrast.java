package org.fastdecon.core.analysis;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.analysis.internal.Chain;
import org.fastdecon.core.analysis.internal.HeardResponses;
import org.fastdecon.core.analysis.internal.HeardResponses.Request;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;

/** How well filters keep a signal in the bright zone: Schneider and Habets, Eq. 29 to 31. */
public final class ZoneContrast {
  private final Grid grid;
  private final Curve bright;
  private final Curve dark;
  private final Curve filterMagnitudeDb;

  private ZoneContrast(Grid grid, Curve bright, Curve dark, Curve filterMagnitudeDb) {
    this.grid = grid;
    this.bright = bright;
    this.dark = dark;
    this.filterMagnitudeDb = filterMagnitudeDb;
  }

  /** Judges filters for one signal on the whole plant. */
  public static ZoneContrast of(
      FilterMatrix plant, FilterMatrix filters, SoundZones zones, Backend backend) {
    Require.that(
        filters.inputs() == 1,
        "sound zones judge filters for one signal, but these take %d",
        filters.inputs());
    zones.restrict(plant);
    Chain chain = Chain.of(plant, filters, Blocks.defaultTarget(plant, 1));
    Grid grid = chain.grid();
    HostSpectra spectra = new HostSpectra(backend, grid.fftSize());
    double[] bright = new double[grid.bins()];
    double[] dark = new double[grid.bins()];
    HeardResponses.hear(
        chain,
        backend,
        signal ->
            List.of(energy(zones.bright(), spectra, bright), energy(zones.dark(), spectra, dark)));
    return new ZoneContrast(
        grid,
        new Curve(bright, grid),
        new Curve(dark, grid),
        largestMagnitudeDb(grid, spectra.of(filters)));
  }

  /** Returns Eq. 29: the energy at the bright microphones, summed, for a signal of unit level. */
  public Curve brightDb() {
    return new Curve(grid, bin -> Levels.powerDb(bright.at(bin)));
  }

  /** Returns Eq. 30: the same at the dark microphones. */
  public Curve darkDb() {
    return new Curve(grid, bin -> Levels.powerDb(dark.at(bin)));
  }

  /** Returns Eq. 31: the acoustic contrast, bright energy over dark energy. */
  public Curve contrastDb() {
    return new Curve(grid, bin -> Levels.powerDb(bright.at(bin) / dark.at(bin)));
  }

  /** Returns the contrast for white noise in a band. */
  public double contrastDb(Band band) {
    return Levels.powerDb(bright.sum(band) / dark.sum(band));
  }

  /** Returns the mean bright energy in a band. */
  public double brightDb(Band band) {
    return Levels.powerDb(bright.sum(band) / new Curve(grid, bin -> 1).sum(band));
  }

  /** Returns the largest magnitude of any loudspeaker's filter. */
  public Curve filterMagnitudeDb() {
    return filterMagnitudeDb;
  }

  private static Request energy(List<Integer> microphones, HostSpectra spectra, double[] sum) {
    return new Request(
        microphones.stream().mapToInt(Integer::intValue).sorted().toArray(),
        (first, heard) -> spectra.addPower(heard, sum));
  }

  private static Curve largestMagnitudeDb(Grid grid, SpectrumMatrix g) {
    return new Curve(
        grid,
        bin -> {
          double largest = 0;
          for (int speaker = 0; speaker < g.outputs(); speaker++) {
            largest = Math.max(largest, g.magnitude(bin, speaker, 0));
          }
          return Levels.amplitudeDb(largest);
        });
  }
}
