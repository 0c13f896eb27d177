package org.fastdecon.validation.internal.papers;

import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Reading;

/** Kirkeby, Nelson, Hamada and Orduna-Bustamante: the modelling delay is a cyclic shift. */
public final class CyclicShiftCases {
  private CyclicShiftCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        Case.of(
                "papers/cyclic-shift",
                "Kirkeby, Nelson, Hamada and Orduna-Bustamante, the cyclic shift",
                () -> shiftByHalf(subject))
            .ofHost());
  }

  /** With C = 1 and β = 0 the filter is the target, so only the shift is left to see. */
  private static Reading shiftByHalf(BackendUnderTest subject) {
    double[] shifted = {0, 0, 1, 2, 3, 2, 1, 0};
    FilterMatrix filter =
        FastDeconvolution.withTaps(8)
            .beta(0)
            .delay(4)
            .target(FilterMatrix.of(3, 2, 1, 0, 0, 0, 1, 2))
            .design(FilterMatrix.of(1), subject.backend())
            .filters();
    double error = 0;
    for (int n = 0; n < shifted.length; n++) {
      error = Math.max(error, Math.abs(filter.tap(0, 0, n) - shifted[n]));
    }
    return Reading.near("taps", 0, error / 3, 30 * subject.epsilon());
  }
}
