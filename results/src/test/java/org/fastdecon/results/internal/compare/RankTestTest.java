package org.fastdecon.results.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RankTestTest {
  private static final int RANKS = 11;

  /** The set bits of a mask are the ranks of the high sample. */
  @Property(tries = 60, seed = "1")
  void pIsTheShareOfAllOrdersThatAreAsExtreme(
      @ForAll @IntRange(min = 1, max = (1 << RANKS) - 2) int mask) {
    int[] orders =
        IntStream.range(0, 1 << RANKS)
            .filter(other -> Integer.bitCount(other) == Integer.bitCount(mask))
            .toArray();
    long extreme = IntStream.of(orders).filter(other -> rankSum(other) >= rankSum(mask)).count();

    assertThat(RankTest.pValue(ranks(~mask), ranks(mask)))
        .isCloseTo((double) extreme / orders.length, within(1e-15));
  }

  @Test
  void equalValuesAreNoEvidence() {
    assertThat(RankTest.pValue(List.of(1.0, 1.0, 1.0), List.of(1.0, 1.0, 1.0))).isEqualTo(1);
  }

  /** The value is SciPy's, from mannwhitneyu with method="asymptotic". */
  @Test
  void manyValuesTakeTheNormalApproximation() {
    List<Double> low = IntStream.range(0, 40).mapToObj(i -> i + 0.0).toList();
    List<Double> high = IntStream.range(0, 30).mapToObj(i -> i + 10.5).toList();

    assertThat(RankTest.pValue(low, high)).isCloseTo(0.0254539195, within(1e-9));
  }

  private static List<Double> ranks(int mask) {
    return IntStream.range(0, RANKS)
        .filter(bit -> (mask >> bit & 1) == 1)
        .asDoubleStream()
        .boxed()
        .toList();
  }

  private static double rankSum(int mask) {
    return ranks(mask).stream().mapToDouble(rank -> rank).sum();
  }
}
