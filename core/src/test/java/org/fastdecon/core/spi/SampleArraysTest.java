package org.fastdecon.core.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleArraysTest {
  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void eachPairOfTypesCopiesAndAddsItsRangeAlone(boolean fromFloats, boolean intoFloats) {
    Object from = fromFloats ? new float[] {1, 2, 3, 4} : new double[] {1, 2, 3, 4};
    Object into = intoFloats ? new float[] {9, 9, 9, 9, 9} : new double[] {9, 9, 9, 9, 9};

    SampleArrays.copy(from, 2, into, 1, 2);
    SampleArrays.add(from, 1, into, 2, 2);

    assertThat(into)
        .isEqualTo(intoFloats ? new float[] {9, 3, 6, 12, 9} : new double[] {9, 3, 6, 12, 9});
  }
}
