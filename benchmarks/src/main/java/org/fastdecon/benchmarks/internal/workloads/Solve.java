package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.DeviceTrial;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/**
 * H = (CᴴC + βI)⁻¹CᴴA for dense random C and A in each bin. Flat arrays are laid out as {@code
 * [bin][row][column][re, im]}.
 */
public record Solve(int rows, int columns, int targets, int bins, Precision precision)
    implements Portable {
  /** The same in every bin. */
  public static final double BETA = 0.01;

  public Solve {
    Values.requireSize(
        "matrices", 2.0 * bins * Math.max(rows * columns, Math.max(rows, columns) * targets));
  }

  /** Describes a solve whose headline figure is in double precision. */
  public Solve(int rows, int columns, int targets, int bins) {
    this(rows, columns, targets, bins, Precision.DOUBLE);
  }

  @Override
  public Solve in(Precision other) {
    return new Solve(rows, columns, targets, bins, other);
  }

  /** A solve in single precision is there to give that precision a row, and so has no other. */
  @Override
  public boolean suits(Precision computedIn) {
    return precision == Precision.DOUBLE || computedIn == precision;
  }

  @Override
  public Optional<Cost> cost(Precision precision) {
    return Optional.of(Cost.solves(bins, rows, columns, targets, precision));
  }

  @Override
  public boolean startsOnDevice() {
    return true;
  }

  @Override
  public Map<String, Values> inputs() {
    return Map.of("plant", plant(), "target", target());
  }

  @Override
  public int outputSize() {
    return 2 * bins * columns * targets;
  }

  @Override
  public Trial prepare(Backend backend) {
    SpectrumMatrix plant = plant().toSpectra(rows, columns);
    SpectrumMatrix target = target().toSpectra(rows, targets);
    double[] beta = new double[bins];
    Arrays.fill(beta, BETA);
    return new DeviceTrial(
        backend,
        () -> {
          Spectra c = backend.upload(plant);
          Spectra a = backend.upload(target);
          return new DeviceTrial.Uploaded(
              () -> backend.solve(c, a, beta), () -> List.of(c, a).forEach(Spectra::close));
        },
        filters -> check(flat(filters), backend.precision()));
  }

  @Override
  public OutputCheck check(Values output, Precision precision) {
    NormalResidual residual = new NormalResidual(BETA);
    Values plant = plant();
    Values target = target();
    double[] c = new double[2 * rows * columns];
    for (int bin = 0; bin < bins; bin++) {
      Arrays.setAll(c, plant.slice(bin * c.length, c.length)::at);
      residual.add(c, timesSigns(output, bin, columns), timesSigns(target, bin, rows));
    }
    return residual.verdict(output, precision);
  }

  private double[] timesSigns(Values matrices, int bin, int height) {
    double[] product = new double[2 * height];
    for (int part = 0; part < product.length; part++) {
      int start = 2 * (bin * height + part / 2) * targets + part % 2;
      for (int column = 0; column < targets; column++) {
        product[part] += Values.sign(bin * targets + column) * matrices.at(start + 2 * column);
      }
    }
    return product;
  }

  private Values plant() {
    return Values.noise(1, 2 * bins * rows * columns);
  }

  private Values target() {
    return Values.noise(2, 2 * bins * rows * targets);
  }

  private Values flat(SpectrumMatrix filters) {
    return new Values(
        outputSize(),
        index -> {
          int element = index / 2 % (columns * targets);
          int bin = index / 2 / (columns * targets);
          return filters.path(element / targets, element % targets)[2 * bin + index % 2];
        });
  }
}
