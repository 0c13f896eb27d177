package org.fastdecon.core.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.junit.jupiter.api.Test;

class IdealFilterTest {
  private static final FilterMatrix CROSSTALK =
      FilterMatrix.ofChannels(
          2,
          List.of(
              new double[] {1}, new double[] {0, 0.5}, new double[] {0, 0.5}, new double[] {1}));

  @Test
  void regularisationSplitsAZeroOnTheCircleIntoTwoPoles() {
    IdealFilter filter = IdealFilter.of(FilterMatrix.of(0, 0, 1, -1, 0), 1e-4);

    assertRealRoots(filter.poles(), 0.99004988, 1.01005012);
    assertRealRoots(filter.zeros(0, 0), 1);
    assertThat(filter.poles().get(0).timeConstant()).isCloseTo(100, within(0.001));
  }

  @Test
  void polesComeFromTheDeterminantAndNotFromTheElements() {
    IdealFilter filter = IdealFilter.of(CROSSTALK, 0);

    assertRealRoots(filter.poles(), -2, -0.5, 0.5, 2);
    // H = adj(C)/det C has no poles outside the circle, so zeros must cancel them.
    assertRealRoots(filter.zeros(1, 0), -2, 2);
    assertThat(filter.elementZeros(0, 1))
        .hasSize(2)
        .allMatch(zero -> Math.hypot(zero.re(), Math.abs(zero.im()) - 1) < 1e-14);
  }

  @Test
  void aWidePlantHasPolesWithoutRegularisation() {
    // CCᴴ = (1 − z⁻¹)(1 − z) + 0.01
    FilterMatrix wide =
        FilterMatrix.ofChannels(2, List.of(new double[] {1, -1}, new double[] {0.1}));

    assertRealRoots(IdealFilter.of(wide, 0).poles(), 0.90487508, 1.10512492);
    assertRealRoots(IdealFilter.of(wide, 0).zeros(0, 0), 1);
    assertThat(IdealFilter.of(wide, 0).zeros(1, 0)).isEmpty();
  }

  private static void assertRealRoots(List<Root> roots, double... expected) {
    assertThat(roots).allMatch(root -> Math.abs(root.im()) < 1e-10);
    assertThat(roots.stream().mapToDouble(Root::re).sorted().toArray())
        .containsExactly(expected, within(1e-8));
  }
}
