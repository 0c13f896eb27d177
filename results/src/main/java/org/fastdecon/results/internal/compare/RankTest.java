package org.fastdecon.results.internal.compare;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Erf;
import org.hipparchus.util.CombinatoricsUtils;

/** The one-sided Mann-Whitney U test. A tie counts against the claim, which keeps p honest. */
final class RankTest {
  /** Up to here the counts of orders, at most 50 choose 25, are exact in a double. */
  private static final int MAX_EXACT_VALUES = 50;

  private RankTest() {}

  /** Returns the chance that values of one distribution favour {@code high} at least this much. */
  static double pValue(List<Double> low, List<Double> high) {
    long exceptions = low.stream().mapToLong(a -> high.stream().filter(b -> b <= a).count()).sum();
    return chanceOfAtMost(exceptions, low.size(), high.size());
  }

  /** Returns the least p that samples of these sizes can give. */
  static double leastPValue(int m, int n) {
    return chanceOfAtMost(0, m, n);
  }

  private static double chanceOfAtMost(long u, int m, int n) {
    if (m + n > MAX_EXACT_VALUES) {
      double pairs = (double) m * n;
      return Erf.erfc((pairs / 2 - u - 0.5) / Math.sqrt(pairs * (m + n + 1) / 6)) / 2;
    }
    // The orders with U = k number the coefficient of qᵏ in ∏ (1 − qⁿ⁺ⁱ)/(1 − qⁱ), i = 1 … m.
    // Starting from 1/(1 − q), all ones, gives the running sums: the orders with U ≤ k.
    double[] orders = new double[(int) u + 1];
    Arrays.fill(orders, 1);
    for (int i = 1; i <= m; i++) {
      for (int k = orders.length - 1; k >= n + i; k--) {
        orders[k] -= orders[k - n - i];
      }
      for (int k = i; k < orders.length; k++) {
        orders[k] += orders[k - i];
      }
    }
    return orders[(int) u] / CombinatoricsUtils.binomialCoefficient(m + n, m);
  }
}
