package org.fastdecon.core.iterative.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * The matrix A = HᵀH + βI of the normal equations Ag = Hᵀd, which all columns share.
 *
 * <p>With a transform that holds plant and filter together, A is the leading block of the circulant
 * matrix that has K = CᴴC + βI in each bin. So a product with A is pad, multiply, cut, and nothing
 * wraps around.
 */
public final class NormalEquations implements AutoCloseable {
  /** Rounding changes K by about ε times its norm, which hides any smaller β. */
  private static final double LEAST_BETA_IN_ROUNDOFFS = 4;

  private static final int MAX_RAISES = 12;

  /** A trip of this size outlasts its launches by far, and a larger one only takes more memory. */
  private static final int SAMPLES_AT_ONCE = 1 << 19;

  final ColumnTransforms transforms;
  final int taps;
  final int fftSize;
  private final Backend backend;
  private final int cascadeTaps;
  private final Spectra plant;
  private final SpectrumMatrix gram;
  private final double[][] beta;
  private final double leastBeta;
  private final Spectra matrix;
  private final Spectra inverse;
  private double floor;

  /**
   * Forms K and its inverse on the device.
   *
   * @param beta for each loudspeaker, the weight of its |G|² at each frequency in hertz
   */
  public NormalEquations(
      Backend backend, FilterMatrix plant, int taps, IntFunction<DoubleUnaryOperator> beta) {
    this.backend = backend;
    this.transforms = new ColumnTransforms(backend);
    this.taps = taps;
    this.fftSize = Contract.fftSizeFor(plant.taps() - 1L + taps);
    this.cascadeTaps = plant.taps() - 1 + taps;
    Grid grid = new Grid(fftSize, plant.sampleRate());
    this.beta = new double[plant.inputs()][];
    Arrays.setAll(this.beta, speaker -> weights(beta.apply(speaker), grid));
    this.leastBeta = Arrays.stream(this.beta).flatMapToDouble(Arrays::stream).min().orElseThrow();
    this.plant = backend.spectra(plant, fftSize);
    try {
      try (Spectra product = backend.multiplyAdjoint(this.plant, this.plant)) {
        this.gram = backend.download(product);
      }
      this.floor = LEAST_BETA_IN_ROUNDOFFS * epsilon() * largestTrace();
      Require.that(floor != 0, "the plant is silent");
      Require.that(Double.isFinite(floor), "the plant's power is not a finite number");
      this.inverse = inverseAboveFloor();
      this.matrix = backend.upload(loaded((speaker, bin) -> 0));
    } catch (RuntimeException failure) {
      this.plant.close();
      throw failure;
    }
  }

  private static double[] weights(DoubleUnaryOperator beta, Grid grid) {
    double[] weights = grid.sampled(beta);
    for (int bin = 0; bin < weights.length; bin++) {
      if (!(weights[bin] >= 0 && Double.isFinite(weights[bin]))) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "β must be finite and not negative, but is %s at %.0f Hz",
                weights[bin],
                bin * grid.binHz()));
      }
    }
    return weights;
  }

  /** A weight of |G|² for each loudspeaker and bin. */
  interface Loading {
    double at(int speaker, int bin);
  }

  /** Returns the least β that the precision resolves. A smaller one is raised to it. */
  public double floor() {
    return floor;
  }

  /** Returns the least β in any bin, before the floor. */
  public double leastBeta() {
    return leastBeta;
  }

  /** Returns the length of the plant and a filter in series. */
  public int cascadeTaps() {
    return cascadeTaps;
  }

  /** Returns how many columns of filters should share their trips to the device. */
  public int columnsAtOnce() {
    return Math.max(1, SAMPLES_AT_ONCE / fftSize / gram.inputs());
  }

  int bins() {
    return fftSize / 2 + 1;
  }

  double epsilon() {
    return backend.precision().unitRoundoff();
  }

  /** Returns Ag. */
  Taps times(Taps g) {
    return transforms.filtered(matrix, g);
  }

  /**
   * Returns Pr, where P is pad, K⁻¹, cut. The inverse of a leading block is at most the leading
   * block of the inverse, so A⁻¹ ≤ P: a residual r costs at most rᵀPr above the optimum.
   */
  Taps precondition(Taps r) {
    return transforms.filtered(inverse, r);
  }

  /** Returns Pr and APr for each of some residuals, from one trip to the device. */
  List<SearchDirection> downhill(List<Taps> residuals) {
    return downhill(inverse, residuals);
  }

  /** Like {@link #downhill(List)}, with another {@link #inverse(Loading)} for K⁻¹. */
  List<SearchDirection> downhill(Spectra preconditioner, List<Taps> residuals) {
    List<FilterMatrix> stages =
        backend.inSeries(Taps.toFilters(residuals), List.of(preconditioner, matrix));
    return IntStream.range(0, residuals.size())
        .mapToObj(
            column ->
                new SearchDirection(Taps.of(stages.get(0), column), Taps.of(stages.get(1), column)))
        .toList();
  }

  /** Returns CᴴD in each bin, whose first taps are Hᵀd. */
  SpectrumMatrix correlate(Taps d) {
    try (Spectra target = backend.spectra(d.toFilters(), fftSize);
        Spectra product = backend.multiplyAdjoint(plant, target)) {
      return backend.download(product);
    }
  }

  /** Returns ‖d − Hg‖² + β‖g‖² from the error itself, so that no digits cancel. */
  double cost(Taps d, Taps g) {
    Taps error = d.minus(transforms.filtered(plant, g, cascadeTaps));
    SpectrumMatrix spectrum = transforms.spectrum(g, fftSize);
    double cost = error.dot(error);
    for (int speaker = 0; speaker < g.rows(); speaker++) {
      double[] parts = spectrum.path(speaker, 0);
      for (int bin = 0; bin < bins(); bin++) {
        cost +=
            ColumnTransforms.weight(bin, bins())
                * beta[speaker][bin]
                * ColumnTransforms.power(parts, bin);
      }
    }
    return cost;
  }

  /** Returns K with more on its diagonal. */
  SpectrumMatrix loaded(Loading loading) {
    SpectrumMatrix sum = gram.copy();
    for (int speaker = 0; speaker < sum.inputs(); speaker++) {
      double[] diagonal = sum.path(speaker, speaker);
      for (int bin = 0; bin < bins(); bin++) {
        diagonal[2 * bin] += Math.max(beta[speaker][bin], floor) + loading.at(speaker, bin);
      }
    }
    return sum;
  }

  /** Returns the inverse of {@link #loaded}, which the caller closes. */
  Spectra inverse(Loading loading) {
    try (Spectra loaded = backend.upload(loaded(loading))) {
      return backend.solve(loaded, new double[bins()]);
    }
  }

  private Spectra inverseAboveFloor() {
    for (int raises = 0; raises < MAX_RAISES; raises++) {
      try {
        return inverse((speaker, bin) -> 0);
      } catch (SingularBinException singular) {
        floor *= 4;
      }
    }
    return inverse((speaker, bin) -> 0);
  }

  private double largestTrace() {
    double largest = 0;
    for (int bin = 0; bin < bins(); bin++) {
      double trace = 0;
      for (int speaker = 0; speaker < gram.inputs(); speaker++) {
        trace += gram.re(bin, speaker, speaker);
      }
      largest = Math.max(largest, trace);
    }
    return largest;
  }

  @Override
  public void close() {
    inverse.close();
    matrix.close();
    plant.close();
  }
}
