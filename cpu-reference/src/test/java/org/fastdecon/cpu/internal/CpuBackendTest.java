package org.fastdecon.cpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.junit.jupiter.api.Test;

class CpuBackendTest {
  private static final int SIZE = 16_384;

  @Test
  void largeFiltersEqualTheInverseAndItsDownload() {
    Random random = new Random(1);
    FilterMatrix noise =
        FilterMatrix.generate(
            5, 3, SIZE, (output, input, taps) -> Arrays.setAll(taps, n -> random.nextGaussian()));
    try (Backend backend = Backends.open("cpu");
        Spectra spectra = backend.spectra(noise, SIZE)) {
      for (int shift : new int[] {0, 77, -5000, SIZE + 1}) {
        for (int taps : new int[] {SIZE, 10_001}) {
          assertThat(backend.filters(spectra, shift, taps))
              .isEqualTo(backend.download(backend.inverse(spectra), shift, taps));
        }
      }
      assertThatThrownBy(() -> backend.filters(spectra, 0, SIZE + 1))
          .isInstanceOf(BadInputException.class)
          .hasMessage("cannot keep 16385 of 16384 taps");
    }
  }
}
