package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limit and the stopping rule of the time-domain methods. */
final class IterationOptions {
  @OnlyFor(CONSTRAINED)
  @Option(
      names = "--limit",
      paramLabel = "C",
      description = "constrained: the most that any filter's magnitude may be, not in dB.")
  private @Nullable Double limit;

  @OnlyFor(CONSTRAINED)
  @Option(
      names = "--limit-curve",
      paramLabel = "FILE",
      description = "constrained: that limit as lines of Hz and dB.")
  private @Nullable Path curve;

  @OnlyFor(CONSTRAINED)
  @Option(
      names = "--paper-iteration",
      paramLabel = "DELTA",
      arity = "0..1",
      fallbackValue = "NaN",
      description =
          "constrained: use Schneider and Habets's own iteration, with their δ or this one.")
  private @Nullable Double delta;

  @OnlyFor({LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description = "Stop this near the optimum (default: 1e-8; constrained, 5e-4).")
  private @Nullable Double tolerance;

  @OnlyFor({LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The most steps for each signal (default: 5000).")
  private @Nullable Integer maxIterations;

  Stream<Path> files() {
    return Stream.ofNullable(curve);
  }

  LeastSquares applyTo(LeastSquares start, boolean constrained, ReadOptions reading) {
    Require.that(
        !constrained || (limit == null) != (curve == null),
        "--method constrained needs either --limit or --limit-curve");
    LeastSquares method = limit == null ? start : start.limit(limit);
    method = curve == null ? method : method.limit(reading.curve(curve));
    if (delta != null) {
      method = delta.isNaN() ? method.paperIteration() : method.paperIteration(delta);
    }
    method = tolerance == null ? method : method.tolerance(tolerance);
    return maxIterations == null ? method : method.maxIterations(maxIterations);
  }
}
