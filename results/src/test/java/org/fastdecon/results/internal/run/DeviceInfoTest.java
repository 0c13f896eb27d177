package org.fastdecon.results.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceInfoTest {
  private static String identity(String id, String name) {
    return new DeviceInfo(id, name, "", "cpu", Map.of()).identity();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fir",
        "fir 1.2",
        "fir v2",
        "fir-1.3.0-rc1",
        "fir/2.0+dev",
        "fir version 3",
        "fir (abcdef0)",
        "fir 1.2 (2026-01-31)",
        "fir@g1a2b3c4-dirty",
        "fir1.2"
      })
  void aProgramsVersionIsNoPartOfItsIdentity(String name) {
    assertThat(identity("external:1", name)).isEqualTo("fir");
  }

  @Test
  void otherNumbersAre() {
    assertThat(identity("external", "fir64 1.2 for AVX2")).isEqualTo("fir64 for AVX2");
    assertThat(identity("cuda", "RTX 4060")).isEqualTo("RTX 4060");
  }
}
