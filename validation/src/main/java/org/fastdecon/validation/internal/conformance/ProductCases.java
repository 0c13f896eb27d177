package org.fastdecon.validation.internal.conformance;

import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Expect;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.ValueRows;

/** Conformance of the two per-bin products. */
public final class ProductCases {
  private static final String SOURCE = "Backend.multiply, multiplyAdjoint: ‖P − LR‖ / (ε‖L‖‖R‖)";

  private static final List<Batch> BATCHES =
      List.of(
          new Batch(1, 1, 1, 1),
          new Batch(2, 2, 2, 2),
          new Batch(2, 2, 2, 1025),
          new Batch(3, 2, 1, 3),
          new Batch(2, 3, 5, 65),
          new Batch(7, 5, 3, 17),
          new Batch(74, 8, 1, 33),
          new Batch(128, 128, 128, 2));

  private ProductCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return BATCHES.stream().map(batch -> products(subject, batch)).toList();
  }

  private static Case products(BackendUnderTest subject, Batch batch) {
    Backend backend = subject.backend();
    String id = "conformance/product/" + batch.id();
    return Case.ofAll(
            id,
            SOURCE,
            () ->
                List.of(
                    Case.attempt("plain", () -> product(backend, batch, false, subject.random(id))),
                    Case.attempt(
                        "adjoint", () -> product(backend, batch, true, subject.random(id)))))
        .small(batch.small());
  }

  private static Reading product(
      Backend backend, Batch batch, boolean adjoint, SplittableRandom random) {
    int inner = adjoint ? batch.outputs() : batch.inputs();
    SpectrumMatrix left = Noise.spectra(batch.outputs(), batch.inputs(), batch.bins(), random);
    SpectrumMatrix right = Noise.spectra(inner, batch.signals(), batch.bins(), random);
    List<ComplexMatrix> lefts = ComplexMatrix.binsOf(left);
    List<ComplexMatrix> rights = ComplexMatrix.binsOf(right);
    SpectrumMatrix actual = MatrixProblems.product(backend, left, right, adjoint);
    List<ComplexMatrix> products = ComplexMatrix.binsOf(actual);
    Expect.equal("bins", batch.bins(), products.size());
    Reading reading =
        Errors.scaled(
            adjoint ? "adjoint" : "plain",
            batch.bins(),
            bin -> {
              ComplexMatrix l = adjoint ? lefts.get(bin).adjoint() : lefts.get(bin);
              ComplexMatrix r = rights.get(bin);
              double error = l.times(r).minus(products.get(bin)).norm();
              return error / (backend.precision().unitRoundoff() * l.norm() * r.norm());
            });
    return Errors.showing(
            reading,
            () -> ValueRows.matrices(MatrixProblems.productOnHost(left, right, adjoint)),
            () -> ValueRows.matrices(actual))
        .given("left", () -> ValueRows.matrices(left))
        .given("right", () -> ValueRows.matrices(right));
  }
}
