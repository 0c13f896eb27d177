package org.fastdecon.core.design.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spi.Require;

/**
 * A shape factor Bₛ for each loudspeaker, so that the cost holds βΣ|Bₛ|²|Hₛ|².
 *
 * <p>A backend solves with one weight in a bin. Let b be the least |Bₛ| there, and D the diagonal
 * of the shares b/|Bₛ|. Then H = DG, where G is the solution for the plant CD and the weight βb².
 * As no share exceeds 1, a bound on the gain of G holds for H too.
 */
public record LoudspeakerShapes(List<DoubleUnaryOperator> shapes) {
  public static final LoudspeakerShapes NONE = new LoudspeakerShapes(List.of());

  public boolean areGiven() {
    return !shapes.isEmpty();
  }

  public void requireFor(int loudspeakers) {
    Require.that(
        !areGiven() || shapes.size() == loudspeakers,
        "give one shape factor, or one for each of the %d loudspeakers, not %d",
        loudspeakers,
        shapes.size());
  }

  /** Returns the shape factor of one loudspeaker that is designed by itself. */
  public LoudspeakerShapes only(int loudspeaker) {
    return areGiven() ? new LoudspeakerShapes(List.of(shapes.get(loudspeaker))) : this;
  }

  /** Returns b. */
  double least(double hertz) {
    double least = Double.POSITIVE_INFINITY;
    for (int loudspeaker = 0; loudspeaker < shapes.size(); loudspeaker++) {
      least = Math.min(least, magnitude(loudspeaker, hertz));
    }
    return least;
  }

  /** Returns the diagonal of D as {@code [loudspeaker][bin]}. */
  private double[][] shares(Grid grid) {
    double[] least = grid.sampled(this::least);
    double[][] shares = new double[shapes.size()][least.length];
    for (int loudspeaker = 0; loudspeaker < shares.length; loudspeaker++) {
      for (int bin = 0; bin < least.length; bin++) {
        shares[loudspeaker][bin] = least[bin] / magnitude(loudspeaker, bin * grid.binHz());
      }
    }
    return shares;
  }

  /** Returns β|Bₛ|² of one loudspeaker, given βb². */
  public DoubleUnaryOperator weight(int loudspeaker, DoubleUnaryOperator least) {
    return areGiven()
        ? hertz ->
            least.applyAsDouble(hertz) * Math.pow(magnitude(loudspeaker, hertz) / least(hertz), 2)
        : least;
  }

  /** Returns CD, which the caller closes. */
  Spectra weighted(FilterMatrix plant, Grid grid, Backend backend) {
    if (!areGiven()) {
      return backend.spectra(plant, grid.fftSize());
    }
    SpectrumMatrix spectra = new HostSpectra(backend, grid).of(plant);
    scale(spectra, grid, (microphone, loudspeaker) -> loudspeaker);
    return backend.upload(spectra);
  }

  /** Turns G into H. */
  void applyTo(SpectrumMatrix filters, Grid grid) {
    if (areGiven()) {
      scale(filters, grid, (loudspeaker, signal) -> loudspeaker);
    }
  }

  private void scale(SpectrumMatrix matrix, Grid grid, IntBinaryOperator loudspeakerOf) {
    double[][] shares = shares(grid);
    for (int output = 0; output < matrix.outputs(); output++) {
      for (int input = 0; input < matrix.inputs(); input++) {
        HostSpectra.scale(
            matrix.path(output, input), shares[loudspeakerOf.applyAsInt(output, input)]);
      }
    }
  }

  private double magnitude(int loudspeaker, double hertz) {
    double value = Math.abs(shapes.get(loudspeaker).applyAsDouble(hertz));
    if (!(value > 0 && Double.isFinite(value))) {
      throw new BadInputException(
          "the shape factor of loudspeaker "
              + (loudspeaker + 1)
              + " must be finite and not zero, but is "
              + value
              + " at "
              + hertz
              + " Hz");
    }
    return value;
  }
}
