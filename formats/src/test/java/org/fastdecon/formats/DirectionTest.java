package org.fastdecon.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fastdecon.core.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectionTest {
  @ParameterizedTest
  @CsvSource({"30, 30, 0", "-30:10, -30, 10", "330:-90, -30, -90", "-180, 180, 0", "-0:-0, 0, 0"})
  void aDirectionIsAnAzimuthAndPerhapsAnElevation(String text, double azimuth, double elevation) {
    Direction direction = Direction.parse(text);

    assertThat(direction.azimuth()).isEqualTo(azimuth);
    assertThat(direction.elevation()).isEqualTo(elevation);
    assertThat(direction)
        .isEqualTo(Direction.parse(direction.toString()))
        .hasSameHashCodeAs(Direction.of(azimuth, elevation))
        .isNotEqualTo(Direction.of(azimuth + 1, elevation))
        .isNotEqualTo(Direction.of(azimuth, elevation + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "left", "30:", "30:91", "NaN", "1:2:3"})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Direction.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("direction");
  }
}
