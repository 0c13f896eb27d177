package org.fastdecon.core.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.design.internal.FirOptions;
import org.fastdecon.core.design.internal.GainModel;
import org.fastdecon.core.design.internal.Iteration;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.design.internal.LoudspeakerShapes;
import org.fastdecon.core.design.internal.Regularisation;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.iterative.internal.AugmentedLagrangian;
import org.fastdecon.core.iterative.internal.ClippedSteps;
import org.fastdecon.core.iterative.internal.ColumnCost;
import org.fastdecon.core.iterative.internal.FreeSearch;
import org.fastdecon.core.iterative.internal.Limit;
import org.fastdecon.core.iterative.internal.NormalEquations;
import org.fastdecon.core.iterative.internal.Solution;
import org.fastdecon.core.iterative.internal.Stopping;
import org.fastdecon.core.iterative.internal.Taps;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * Schneider and Habets: the FIR filters with the least ‖d − Hg‖² + β‖g‖² in the time domain (Eq.
 * 7), where nothing wraps around; and with a {@link #limit}, the best that keep it (Eq. 4).
 */
public final class LeastSquares extends FirMethod<LeastSquares> {
  private static final double FREE_TOLERANCE = 1e-8;
  private static final double LIMITED_TOLERANCE = 5e-4;
  private static final double PAPER_TOLERANCE = 1e-6;

  /** The steps that a design typically takes for each signal. */
  private static final double USUAL_ITERATIONS = 200;

  /** The operations of one step, for each tap of each loudspeaker's filter. */
  private static final double OPERATIONS_PER_STEP = 400;

  private final Constraint constraint;
  private final Iteration iteration;

  /**
   * What bounds the filters' magnitude, and how the bound is met.
   *
   * @param paperDelta gives δ from the paper's own, if the paper's iteration is to be used
   */
  private record Constraint(
      @Nullable DoubleUnaryOperator limit, @Nullable DoubleUnaryOperator paperDelta) {}

  /** A limit that the filters' metadata can state. */
  private record FlatLimit(double magnitude) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double hertz) {
      return magnitude;
    }
  }

  private LeastSquares(FirOptions options, Constraint constraint, Iteration iteration) {
    super(options);
    this.constraint = constraint;
    this.iteration = iteration;
  }

  /** Starts a design of filters of any length. */
  public static LeastSquares withTaps(int taps) {
    return new LeastSquares(
        FirOptions.of(Length.of(taps)), new Constraint(null, null), Iteration.DEFAULT);
  }

  /** Multiplies the target by a magnitude for each frequency in hertz, with no change of phase. */
  public LeastSquares magnitude(DoubleUnaryOperator magnitude) {
    return with(options.with(options.target().withMagnitude(magnitude)));
  }

  /** Limits each filter's magnitude, not in dB, at every frequency. */
  public LeastSquares limit(double magnitude) {
    Require.that(
        magnitude > 0 && Double.isFinite(magnitude),
        "the limit must be positive and finite, not %s",
        magnitude);
    return limit(new FlatLimit(magnitude));
  }

  /** Limits each filter's magnitude by a curve over the frequency in hertz. */
  public LeastSquares limit(DoubleUnaryOperator magnitude) {
    return new LeastSquares(options, new Constraint(magnitude, constraint.paperDelta()), iteration);
  }

  /** Like {@link #paperIteration(double)} with the paper's δ, a tenth of ‖h‖ over N_L·L_C. */
  public LeastSquares paperIteration() {
    return new LeastSquares(options, new Constraint(constraint.limit(), own -> own), iteration);
  }

  /**
   * Meets the limit by the paper's own iteration (Eq. 13 to 28), for comparison. It stops short of
   * the optimum, and keeps the limit only at the bins of its transform.
   */
  public LeastSquares paperIteration(double delta) {
    Require.that(
        delta >= 0 && Double.isFinite(delta),
        "δ must be finite and not negative, but is %s",
        delta);
    return new LeastSquares(options, new Constraint(constraint.limit(), own -> delta), iteration);
  }

  /**
   * Sets the share of the cost by which it may exceed the optimum: 1e-8 by default, and 5e-4 with a
   * limit. The paper's iteration stops when a step gains less than this share, 1e-6 by default.
   */
  public LeastSquares tolerance(double share) {
    Require.that(share > 0 && share < 1, "the tolerance must lie between 0 and 1, not %s", share);
    return new LeastSquares(options, constraint, iteration.withTolerance(share));
  }

  /** Sets the most steps for each column of the target, 5000 by default. */
  public LeastSquares maxIterations(int steps) {
    Require.that(steps > 0, "the design needs at least one iteration, not %d", steps);
    return new LeastSquares(options, constraint, iteration.withMaxIterations(steps));
  }

  /** Sets who is told the share of the work that is done. */
  public LeastSquares progress(DoubleConsumer listener) {
    return new LeastSquares(options, constraint, iteration.withProgress(listener));
  }

  @Override
  LeastSquares with(FirOptions next) {
    return new LeastSquares(next, constraint, iteration);
  }

  @Override
  Map<String, String> numbers() {
    Map<String, String> numbers = super.numbers();
    if (constraint.limit() instanceof FlatLimit flat) {
      numbers.put("limit", FirOptions.plain(flat.magnitude()));
    }
    return numbers;
  }

  @Override
  String name() {
    return constraint.limit() == null ? "least-squares" : "constrained";
  }

  @Override
  double operationsPerSample(FilterMatrix plant) {
    int signals = options.target().matrix() == null ? plant.outputs() : 1;
    return USUAL_ITERATIONS * OPERATIONS_PER_STEP * plant.inputs() * signals;
  }

  @Override
  Design solve(FilterMatrix plant, OnDevice device) {
    Backend backend = device.backend();
    Require.that(
        constraint.paperDelta() == null || constraint.limit() != null,
        "the paper's iteration needs a limit");
    device.keep(plant);
    Regularisation regularisation =
        options.regularisation(plant, new GainModel(options, plant, backend));
    // Nothing wraps around here, so any delay within plant and filter in series is well posed.
    int taps = options.length().taps();
    int given = options.length().givenDelay().orElse(0);
    int delay = given >= taps && given < taps + plant.taps() - 1 ? given : options.delayFor(plant);
    int signals = options.target().signals(plant);
    Limit limit =
        constraint.limit() == null
            ? null
            : new Limit(backend, taps, plant.sampleRate(), constraint.limit());
    LoudspeakerShapes shapes = options.regulariser().loudspeakers();
    List<Solution> columns = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try (NormalEquations equations =
        new NormalEquations(
            backend, plant, taps, speaker -> shapes.weight(speaker, regularisation.weight()))) {
      int atOnce = limit == null ? equations.columnsAtOnce() : 1;
      for (int first = 0; first < signals; first += atOnce) {
        List<ColumnCost> problems =
            IntStream.range(first, Math.min(signals, first + atOnce))
                .mapToObj(signal -> problem(equations, plant, signal, delay, backend))
                .toList();
        DoubleConsumer progress =
            share ->
                iteration.progress().accept((columns.size() + share * problems.size()) / signals);
        columns.addAll(solveColumns(problems, plant, limit, progress));
      }
      if (equations.leastBeta() > 0 && equations.leastBeta() < equations.floor()) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "β is raised to %.2g, the least that %s precision resolves on this plant",
                equations.floor(),
                backend.precision()));
      }
    }
    Convergence convergence =
        columns.stream()
            .map(
                column ->
                    new Convergence(
                        column.cost(), column.gap(), column.iterations(), column.converged()))
            .reduce(Convergence::plus)
            .orElseThrow();
    if (!convergence.converged()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the design has not converged after %d iterations: its cost may be %s%% above the"
                  + " optimum; allow more, or raise β",
              convergence.iterations(),
              new BigDecimal(
                      100 * convergence.gap() / Math.max(convergence.cost(), Double.MIN_NORMAL),
                      new MathContext(2))
                  .toPlainString()));
    }
    if (limit != null && constraint.paperDelta() != null) {
      double ratio =
          columns.stream()
              .mapToDouble(column -> limit.largestRatio(column.filters()))
              .max()
              .orElseThrow();
      if (ratio > 1) {
        warnings.add(
            String.format(
                Locale.ROOT, "the filters exceed the limit by %.2f dB", 20 * Math.log10(ratio)));
      }
    }
    FilterMatrix filters =
        FilterMatrix.generate(
            plant.inputs(),
            signals,
            taps,
            (speaker, signal, path) -> columns.get(signal).filters().copy(speaker, path));
    return new Design(
        filters.withSampleRate(plant.sampleRate()),
        delay,
        regularisation.beta(),
        () -> List.copyOf(warnings),
        convergence);
  }

  private List<Solution> solveColumns(
      List<ColumnCost> problems,
      FilterMatrix plant,
      @Nullable Limit limit,
      DoubleConsumer progress) {
    if (limit == null) {
      return FreeSearch.solve(problems, iteration.stopping(FREE_TOLERANCE, progress));
    }
    DoubleUnaryOperator paperDelta = constraint.paperDelta();
    Stopping stopping =
        iteration.stopping(paperDelta == null ? LIMITED_TOLERANCE : PAPER_TOLERANCE, progress);
    if (paperDelta == null) {
      return problems.stream()
          .map(each -> AugmentedLagrangian.solve(each, limit, stopping))
          .toList();
    }
    double papersOwn =
        0.1
            * Math.sqrt(Arrays.stream(Envelopes.energy(plant)).sum())
            / plant.inputs()
            / (plant.taps() + options.length().taps() - 1);
    double delta = paperDelta.applyAsDouble(papersOwn);
    return problems.stream().map(each -> ClippedSteps.solve(each, limit, delta, stopping)).toList();
  }

  /** Takes a column of the target, and sets aside what plant and filter are too short to reach. */
  private ColumnCost problem(
      NormalEquations equations, FilterMatrix plant, int signal, int delay, Backend backend) {
    FilterMatrix wanted = Blocks.column(options.target().matrixFor(plant), signal);
    FilterMatrix delayed =
        options.target().isFlat()
            ? Blocks.delayed(wanted, delay)
            : shaped(wanted, delay, equations.cascadeTaps(), backend);
    int reached = Math.min(delayed.taps(), equations.cascadeTaps());
    FilterMatrix column =
        FilterMatrix.generate(
            plant.outputs(),
            1,
            equations.cascadeTaps(),
            (microphone, any, taps) -> delayed.view(microphone, 0).get(taps, 0, reached));
    double unreachable = Arrays.stream(Envelopes.energy(delayed)).skip(reached).sum();
    return new ColumnCost(equations, Taps.of(column, 0), unreachable);
  }

  /**
   * Returns a column times the target's magnitude, and delayed. The magnitude spreads the target to
   * both sides; what would come before time zero wraps to the end, far beyond the cascade.
   */
  private FilterMatrix shaped(FilterMatrix column, int delay, int cascadeTaps, Backend backend) {
    double rate = column.sampleRate();
    long roomy = Math.max(2L * (cascadeTaps + column.taps()), Math.round(rate));
    Grid grid = Grid.holding(1, roomy, rate);
    int size = grid.fftSize();
    HostSpectra spectra = new HostSpectra(backend, grid);
    double[] gains = grid.sampled(options.target()::magnitudeAt);
    return FilterMatrix.generate(
        column.outputs(),
        1,
        size,
        (microphone, any, taps) -> {
          SpectrumMatrix spectrum = spectra.of(column.path(microphone, 0));
          HostSpectra.scale(spectrum.path(0, 0), gains);
          System.arraycopy(spectra.taps(spectrum, delay, size), 0, taps, 0, size);
        });
  }
}
