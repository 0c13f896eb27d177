package org.fastdecon.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks' own transform and convolution, against their definitions. */
class HostOraclesTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "4, 3", "8, 8", "16, 5", "1024, 1001"})
  void theTransformIsTheDft(int size, int length) {
    double[] x = random.doubles(length, -1, 1).toArray();
    double[] bins = new double[size + 2];
    for (int k = 0; k <= size / 2; k++) {
      for (int n = 0; n < length; n++) {
        double angle = 2 * Math.PI * (k * n % size) / size;
        bins[2 * k] += x[n] * Math.cos(angle);
        bins[2 * k + 1] -= x[n] * Math.sin(angle);
      }
    }
    HostFft fft = new HostFft(size);

    assertThat(fft.forward(x)).containsExactly(bins, within(1e-12));
    assertThat(fft.inverse(bins)).containsExactly(Arrays.copyOf(x, size), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2000", "300, 7", "256, 3000", "1025, 5000"})
  void theConvolutionIsTheDirectSum(int taps, int frames) {
    double[] h = random.doubles(taps, -1, 1).toArray();
    double[] x = random.doubles(frames, -1, 1).toArray();
    double[] twice = new double[frames];
    for (int n = 0; n < frames; n++) {
      for (int m = 0; m < Math.min(taps, n + 1); m++) {
        twice[n] += 2 * h[m] * x[n - m];
      }
    }
    HostConvolution host = new HostConvolution(taps, frames);

    assertThat(host.output(2, input -> h, input -> host.segments(x)))
        .containsExactly(twice, within(1e-12));
  }
}
