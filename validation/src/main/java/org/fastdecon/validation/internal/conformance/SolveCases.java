package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.ValueRows;
import org.jspecify.annotations.Nullable;

/** Conformance of the regularised solve: kinds of matrix times sizes. */
public final class SolveCases {
  private static final String SOURCE =
      "Backend.solve: LAPACK's scaled residual, and the error against a known SVD";

  /** Square, tall and wide, each with the identity and with a dense target. */
  private static final List<Batch> FOR_EVERY_KIND =
      List.of(
          new Batch(2, 2, 0, 65),
          new Batch(3, 2, 1, 33),
          new Batch(2, 3, 0, 33),
          new Batch(7, 5, 0, 17),
          new Batch(5, 7, 3, 17),
          new Batch(8, 8, 8, 17),
          new Batch(17, 17, 2, 18));

  /** Vectors, and batches that do not fill SIMD lanes or work-groups. */
  private static final List<Batch> ODD =
      List.of(
          new Batch(1, 1, 0, 17),
          new Batch(1, 4, 3, 9),
          new Batch(4, 1, 0, 7),
          new Batch(2, 2, 2, 1),
          new Batch(2, 2, 2, 2),
          new Batch(2, 2, 2, 3),
          new Batch(2, 2, 5, 16),
          new Batch(2, 2, 2, 1025));

  private static final List<Batch> LARGE =
      List.of(
          new Batch(74, 8, 1, 33),
          new Batch(4, 32, 0, 33),
          new Batch(32, 16, 16, 9),
          new Batch(33, 65, 0, 3),
          new Batch(128, 128, 3, 3));

  private SolveCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    List<Case> cases = new ArrayList<>();
    for (PlantKind kind : PlantKind.values()) {
      List<Batch> batches = new ArrayList<>(FOR_EVERY_KIND);
      if (kind == PlantKind.BENIGN || kind == PlantKind.MIXED) {
        batches.addAll(ODD);
      }
      if (kind == PlantKind.BENIGN || kind == PlantKind.GRADED) {
        batches.addAll(LARGE);
      }
      for (Batch batch : batches) {
        String id = "conformance/solve/" + kind.id() + "/" + batch.id();
        cases.add(
            Case.ofAll(id, SOURCE, () -> judge(subject.backend(), kind, batch, subject.random(id)))
                .small(batch.small()));
      }
    }
    return cases;
  }

  private static List<Reading> judge(
      Backend backend, PlantKind kind, Batch batch, SplittableRandom random) {
    List<KnownPlant> plants = kind.bins(batch, backend.precision(), random);
    List<Reading> readings = judge(backend, plants, batch, random);
    if (kind != PlantKind.RANK_DEFICIENT || batch.outputs() >= batch.inputs()) {
      return readings;
    }
    // The forward error holds for microphones in any order, but the residual does not.
    List<KnownPlant> pivoted = plants.stream().map(KnownPlant::pivoted).toList();
    return List.of(judge(backend, pivoted, batch, random).get(0), readings.get(1));
  }

  private static List<Reading> judge(
      Backend backend, List<KnownPlant> plants, Batch batch, SplittableRandom random) {
    List<ComplexMatrix> targets = new ArrayList<>();
    for (KnownPlant plant : plants) {
      targets.add(target(batch, plant, targets.size() % 2 == 1, random));
    }
    int bins = batch.bins();
    double[] beta = plants.stream().mapToDouble(bin -> bin.beta * bin.level * bin.level).toArray();
    SpectrumMatrix c = ComplexMatrix.spectraOf(bins, bin -> plants.get(bin).atLevel());
    SpectrumMatrix a = batch.signals() == 0 ? null : ComplexMatrix.spectraOf(targets);
    SpectrumMatrix h = solve(backend, c, a, beta);
    Expect.equal("bins", bins, h.bins());
    List<SolveErrors> errors = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      KnownPlant plant = plants.get(bin);
      ComplexMatrix unscaled = ComplexMatrix.binOf(h, bin).times(plant.level);
      errors.add(new SolveErrors(plant, targets.get(bin), unscaled, backend.precision()));
    }
    IntFunction<ComplexMatrix> exact =
        bin -> plants.get(bin).solution(targets.get(bin)).times(1 / plants.get(bin).level);
    return Stream.of(
            Errors.scaled("residual", bins, bin -> errors.get(bin).residual()),
            Errors.scaled("forward-error", bins, bin -> errors.get(bin).forwardError()))
        .map(
            reading ->
                Errors.showing(
                        reading,
                        () -> ValueRows.matrices(ComplexMatrix.spectraOf(bins, exact)),
                        () -> ValueRows.matrices(h))
                    .given("plant", () -> ValueRows.matrices(c))
                    .given("target", () -> a == null ? null : ValueRows.matrices(a))
                    .given("beta", () -> ValueRows.vector(beta, "bin")))
        .toList();
  }

  /** A target that the plant reaches with small filters leaves an unstable method no cover. */
  private static ComplexMatrix target(
      Batch batch, KnownPlant plant, boolean reachable, SplittableRandom random) {
    if (batch.signals() == 0) {
      return ComplexMatrix.identity(batch.outputs());
    }
    return reachable
        ? plant.matrix.times(ComplexMatrix.random(batch.inputs(), batch.signals(), random))
        : ComplexMatrix.random(batch.outputs(), batch.signals(), random);
  }

  /** A target of null is the identity. */
  static SpectrumMatrix solve(
      Backend backend, SpectrumMatrix plant, @Nullable SpectrumMatrix target, double[] beta) {
    try (Spectra c = backend.upload(plant);
        Spectra a = target == null ? null : backend.upload(target);
        Spectra h = a == null ? backend.solve(c, beta) : backend.solve(c, a, beta)) {
      return backend.download(h);
    }
  }
}
