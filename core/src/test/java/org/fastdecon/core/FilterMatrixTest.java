package org.fastdecon.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class FilterMatrixTest {
  @Test
  void wrappedPathsMustFillTheMatrix() {
    double[][] paths = {{1, 2}, {3, 4}, {5, 6}, {7, 8}};

    assertThat(FilterMatrix.wrap(2, paths)).isEqualTo(FilterMatrix.ofChannels(2, List.of(paths)));
    assertThatThrownBy(() -> FilterMatrix.wrap(3, paths)).hasMessageContaining("do not divide");
    assertThatThrownBy(() -> FilterMatrix.wrap(1, new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("differ in length");
  }
}
