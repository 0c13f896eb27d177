package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.SpectralNorm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A GPU's search for the peak gain, which estimates in single precision. */
class PeakGainTest {
  private static final int BINS = 101;
  private static final int PEAK = 70;
  private static final int NAMED = 3;

  @ParameterizedTest
  @CsvSource({"16, 17, 300000", "64, 64, 4200000"})
  void onlyThePeakAndTheNamedBinsAreDoneExactly(int rows, int columns, int bufferBytes) {
    double[] found = peak(rows, columns, bufferBytes, bin -> bin == PEAK ? 1.01 : 1);

    assertThat(IntStream.range(0, BINS).filter(bin -> found[bin] > 0)).containsExactly(NAMED, PEAK);
  }

  @Test
  void aPeakThatSinglePrecisionCannotTellIsFound() {
    peak(16, 17, 1 << 20, bin -> 1 - 1e-10 * Math.abs(bin - PEAK));
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 1e-201", "1e-44, 9.9e-45", "1e-20, 1e-42", "1e200, 1", "3e37, 1e36"})
  void numbersMayLieBeyondTheRangeOfAFloat(double atPeak, double elsewhere) {
    peak(16, 17, 1 << 20, bin -> bin == PEAK ? atPeak : elsewhere);
  }

  /** Returns what the device finds for noise of the given gains, after checking it. */
  private static double[] peak(int rows, int columns, int bufferBytes, IntToDoubleFunction gain) {
    SpectrumMatrix matrices = new SpectrumMatrix(rows, columns, BINS);
    Random random = new Random(1);
    for (int path = 0; path < matrices.paths(); path++) {
      double[] parts = matrices.path(path % rows, path / rows);
      for (int part = 0; part < parts.length; part++) {
        parts[part] = random.nextGaussian();
      }
    }
    double[] norms = SpectralNorm.inBins(rows, columns, BINS, matrices::path);
    for (int path = 0; path < matrices.paths(); path++) {
      double[] parts = matrices.path(path % rows, path / rows);
      for (int part = 0; part < parts.length; part++) {
        parts[part] *= gain.applyAsDouble(part / 2) / norms[part / 2];
      }
    }
    try (Backend backend =
            ForcedDevices.device("shape=mixed,max-allocation=" + bufferBytes)
                .open(Precision.DOUBLE);
        Spectra spectra = backend.upload(matrices)) {
      backend.warmUp();
      double[] found = backend.peakSingularValues(spectra, bin -> bin == NAMED);

      assertThat(found[PEAK]).isCloseTo(gain.applyAsDouble(PEAK), withinPercentage(1e-11));
      assertThat(found[NAMED]).isCloseTo(gain.applyAsDouble(NAMED), withinPercentage(1e-11));
      return found;
    }
  }
}
