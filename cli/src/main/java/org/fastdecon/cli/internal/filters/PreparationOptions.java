package org.fastdecon.cli.internal.filters;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is done to a measured plant before a design. */
final class PreparationOptions {
  @Option(
      names = "--window",
      split = ",",
      paramLabel = "FROM,TO",
      hideParamSyntax = true,
      description = "Design from this span of the plant, in ms from its first sample.")
  private double @Nullable [] window;

  @Option(
      names = "--fades",
      split = ",",
      paramLabel = "IN,OUT",
      hideParamSyntax = true,
      description = "The window's fades in ms (default: none, and its last quarter).")
  private double @Nullable [] fades;

  @Option(
      names = "--window-cycles",
      paramLabel = "N",
      description = "Design from the first N cycles of each frequency, such as 30.")
  private @Nullable Double cycles;

  @Option(
      names = "--free-field",
      paramLabel = "FILE",
      description = "Divide out this response, measured with no listener.")
  private @Nullable Path reference;

  Stream<Path> files() {
    return Stream.ofNullable(reference);
  }

  boolean windows() {
    return window != null || cycles != null;
  }

  /** Prepares the plant at each of its positions alike. */
  List<FilterMatrix> prepare(List<FilterMatrix> positions, ReadOptions reading, Backend backend) {
    Require.that(fades == null || window != null, "--fades needs --window");
    List<FilterMatrix> windowed =
        positions.stream()
            .map(at -> window == null ? at : windowed(at, Numbers.exactly(2, "--window", window)))
            .map(at -> cycles == null ? at : Plants.windowCycles(at, cycles, backend))
            .toList();
    if (reference == null) {
      return windowed;
    }
    FilterMatrix freeField =
        reading.readFor(positions.get(0), 1, "reference", List.of(reference)).matrix();
    return windowed.stream().map(at -> Plants.equalise(at, freeField, backend)).toList();
  }

  private FilterMatrix windowed(FilterMatrix plant, double[] span) {
    if (fades == null) {
      return Plants.windowMs(plant, span[0], span[1]);
    }
    Numbers.exactly(2, "--fades", fades);
    return Plants.windowMs(plant, span[0], span[1], fades[0], fades[1]);
  }
}
