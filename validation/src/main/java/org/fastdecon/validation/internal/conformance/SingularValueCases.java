package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.ValueRows;

/** Conformance of the singular values, on matrices that were built from theirs. */
public final class SingularValueCases {
  private static final String ID = "conformance/singular-values/";
  private static final String SOURCE =
      "Backend.singularValues, largestSingularValues: |σ − σ₀| / (εσ₁√max(R, S))";

  private static final List<Batch> FOR_EVERY_KIND =
      List.of(new Batch(2, 2, 0, 65), new Batch(7, 5, 0, 17), new Batch(5, 7, 0, 17));

  private static final List<Batch> GRADED_ONLY =
      List.of(
          new Batch(1, 1, 0, 1),
          new Batch(1, 4, 0, 2),
          new Batch(3, 2, 0, 3),
          new Batch(2, 2, 0, 1025),
          new Batch(74, 8, 0, 33),
          new Batch(17, 17, 0, 9),
          new Batch(128, 128, 0, 2));

  private SingularValueCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    Backend backend = subject.backend();
    List<Case> cases = new ArrayList<>();
    for (PlantKind kind : PlantKind.values()) {
      List<Batch> batches = new ArrayList<>(FOR_EVERY_KIND);
      if (kind == PlantKind.GRADED) {
        batches.addAll(GRADED_ONLY);
      }
      for (Batch batch : batches) {
        String id = ID + kind.id() + "/" + batch.id();
        cases.add(
            Case.of(id, SOURCE, () -> judge(backend, kind, batch, subject.random(id)))
                .small(batch.small()));
      }
    }
    cases.add(Case.of(ID + "zero/3x2/1-bins", SOURCE, () -> zeroMatrix(backend)).small(true));
    return cases;
  }

  private static Reading judge(
      Backend backend, PlantKind kind, Batch batch, SplittableRandom random) {
    List<KnownPlant> plants = kind.bins(batch, backend.precision(), random);
    SpectrumMatrix matrices =
        ComplexMatrix.spectraOf(plants.stream().map(KnownPlant::atLevel).toList());
    double[][] values = values(backend, matrices);
    double[] largest = largest(backend, matrices);
    double rounding =
        backend.precision().unitRoundoff() * Math.sqrt(Math.max(batch.outputs(), batch.inputs()));
    Reading reading =
        Errors.scaled(
            "error",
            batch.bins(),
            bin -> {
              KnownPlant plant = plants.get(bin);
              double error =
                  Errors.worst(batch.order(), k -> values[bin][k] / plant.level - plant.sigma(k));
              double alone = Math.abs(largest[bin] / plant.level - plant.sigma(0));
              return Math.max(error, alone) / (rounding * plant.sigma(0));
            });
    double[][] exact = new double[batch.bins()][batch.order()];
    for (int bin = 0; bin < exact.length; bin++) {
      KnownPlant plant = plants.get(bin);
      Arrays.setAll(exact[bin], k -> plant.level * plant.sigma(k));
    }
    return Errors.showing(reading, () -> ValueRows.perBin(exact), () -> ValueRows.perBin(values))
        .given("matrices", () -> ValueRows.matrices(matrices));
  }

  private static Reading zeroMatrix(Backend backend) {
    SpectrumMatrix zeros = new SpectrumMatrix(3, 2, 1);
    double[] values = values(backend, zeros)[0];
    double alone = Math.abs(largest(backend, zeros)[0]);
    return Reading.near(
        "error", 0, Math.max(alone, Errors.worst(values.length, k -> values[k])), 0);
  }

  private static double[] largest(Backend backend, SpectrumMatrix matrices) {
    try (Spectra spectra = backend.upload(matrices)) {
      double[] largest = backend.largestSingularValues(spectra);
      Expect.equal("bins", matrices.bins(), largest.length);
      return largest;
    }
  }

  private static double[][] values(Backend backend, SpectrumMatrix matrices) {
    try (Spectra spectra = backend.upload(matrices)) {
      double[][] values = backend.singularValues(spectra);
      Expect.equal("bins", matrices.bins(), values.length);
      for (double[] bin : values) {
        Expect.equal("values", Math.min(matrices.outputs(), matrices.inputs()), bin.length);
        Expect.equal("values that are negative or out of order", 0, disorder(bin));
      }
      return values;
    }
  }

  private static int disorder(double[] values) {
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      count += values[k] < (k + 1 < values.length ? values[k + 1] : 0) ? 1 : 0;
    }
    return count;
  }
}
