package org.fastdecon.cpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamingTest {
  @ParameterizedTest
  @CsvSource({"100, 64", "9000, 256", "20000, 100", "65536, 1024"})
  void aStreamIsRightAndAllocatesNothing(int taps, int block) {
    FilterMatrix filters = TestMatrices.noise(2, 1, taps, 1);
    FilterMatrix audio = TestMatrices.noise(1, 1, 700, 2);
    int blocks = 400;
    double[][] input = {Arrays.copyOf(audio.path(0, 0), blocks * block)};
    double[][] output = new double[2][blocks * block];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    try (Backend cpu = Backends.open("cpu");
        Convolver convolver = cpu.convolver(filters, block)) {
      long before = 0;
      for (int index = 0; index < blocks; index++) {
        before = index == blocks / 2 ? threads.getCurrentThreadAllocatedBytes() : before;
        convolver.process(input, index * block, output, index * block);
      }
      // The JVM's own linking may take a few bytes, but one object a block would take 16 each.
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * blocks / 2);
    }

    assertThat(
            TestMatrices.error(
                TestMatrices.convolved(filters, audio),
                FilterMatrix.ofChannels(1, List.of(output))))
        .isLessThan(1e-13);
  }
}
