package org.fastdecon.results.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;

class RooflineTest {
  @Test
  void theBusCountsOnlyForWorkThatCrossesIt() {
    Roofline card = new Roofline("cuda", Precision.SINGLE, 1000, 1e6, 10.0);

    assertThat(card.leastSeconds(new BenchmarkResult.Work(2000, 1, null))).isEqualTo(2);
    assertThat(card.leastSeconds(new BenchmarkResult.Work(2000, 1, 500.0))).isEqualTo(50);
  }
}
