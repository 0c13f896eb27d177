package org.fastdecon.validation.internal.conformance;

import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;

/** Conformance of the solve where it must refuse: a rank below n at β = 0. */
public final class SingularBinCases {
  private static final String SOURCE = "Backend.solve: the lowest singular bin is named (−1: none)";

  private enum Defect {
    ZERO,
    REPEATED
  }

  private SingularBinCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        singular(subject, new Batch(1, 1, 0, 17), Defect.ZERO, 0),
        singular(subject, new Batch(2, 2, 2, 3), Defect.ZERO, 1),
        singular(subject, new Batch(2, 2, 0, 65), Defect.REPEATED, 64),
        singular(subject, new Batch(2, 2, 0, 1025), Defect.REPEATED, 500),
        singular(subject, new Batch(3, 2, 1, 33), Defect.REPEATED, 13),
        singular(subject, new Batch(2, 3, 0, 33), Defect.REPEATED, 17),
        singular(subject, new Batch(8, 8, 8, 17), Defect.REPEATED, 7),
        singular(subject, new Batch(74, 8, 1, 9), Defect.REPEATED, 3),
        singular(subject, new Batch(4, 32, 0, 9), Defect.REPEATED, 8));
  }

  private static Case singular(BackendUnderTest subject, Batch batch, Defect defect, int lowest) {
    String id = "conformance/solve/singular/" + batch.id();
    return Case.of(
            id,
            SOURCE,
            () -> {
              int refused =
                  refusedBin(subject.backend(), batch, defect, lowest, subject.random(id));
              return Reading.near("lowest-bin", lowest, refused, 0);
            })
        .small(batch.small());
  }

  /** Spoils every third bin from {@code lowest} on, and the one before it, which β rescues. */
  private static int refusedBin(
      Backend backend, Batch batch, Defect defect, int lowest, SplittableRandom random) {
    List<KnownPlant> good = PlantKind.BENIGN.bins(batch, backend.precision(), random);
    SpectrumMatrix plant = ComplexMatrix.spectraOf(good.stream().map(bin -> bin.matrix).toList());
    double[] beta = new double[batch.bins()];
    for (int bin = lowest; bin < batch.bins(); bin += 3) {
      spoil(plant, bin, defect);
    }
    if (lowest > 0) {
      spoil(plant, lowest - 1, defect);
      beta[lowest - 1] = 0.01;
    }
    SpectrumMatrix target =
        batch.signals() == 0
            ? null
            : Noise.spectra(batch.outputs(), batch.signals(), batch.bins(), random);
    try {
      SolveCases.solve(backend, plant, target, beta);
      return -1;
    } catch (SingularBinException refusal) {
      return refusal.bin();
    }
  }

  /** A repeated column, or row of a wide plant, stays exactly dependent in any precision. */
  private static void spoil(SpectrumMatrix plant, int bin, Defect defect) {
    boolean wide = plant.outputs() < plant.inputs();
    for (int row = 0; row < plant.outputs(); row++) {
      for (int column = 0; column < plant.inputs(); column++) {
        if (defect == Defect.ZERO) {
          plant.set(bin, row, column, 0, 0);
        } else if (wide && row == plant.outputs() - 1) {
          plant.set(bin, row, column, plant.re(bin, 0, column), plant.im(bin, 0, column));
        } else if (!wide && column == plant.inputs() - 1) {
          plant.set(bin, row, column, plant.re(bin, row, 0), plant.im(bin, row, 0));
        }
      }
    }
  }
}
