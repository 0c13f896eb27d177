package org.fastdecon.gpu.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.kernels.internal.KernelSource;

/** What every kernel needs of a driver: that it compiles, maps buffers, and ends no loop early. */
final class DriverTrial {
  /** Mesa 22 ends loops after 65,535 rounds. */
  private static final int ROUNDS = 70_000;

  /** Enough for a mapping; a smaller window is a copy. */
  private static final int WORDS = 1 << 15;

  private static final int SEED = 12_345;

  private DriverTrial() {}

  static void require(Engine engine) {
    KernelSource source = engine.source("probe/probe_loop");
    engine.trials.require("a long loop", () -> List.of(source), () -> error(engine, source));
  }

  private static double error(Engine engine, KernelSource source) {
    Memory words = engine.pool.take(WORDS * (long) Integer.BYTES);
    try {
      try (Window window =
          engine.main.queue.map(words, 0, WORDS * Integer.BYTES, Access.OVERWRITE)) {
        int[] seeds = new int[WORDS];
        Arrays.fill(seeds, SEED);
        window.bytes().asIntBuffer().put(seeds);
      }
      engine
          .main
          .prepare(source)
          .with("words", words)
          .with("count", WORDS)
          .with("rounds", ROUNDS)
          .start(1, 1);
      int expected = SEED;
      for (int round = 0; round < ROUNDS; round++) {
        expected = expected * 1_664_525 + 1_013_904_223;
      }
      try (Window window = engine.main.queue.map(words, 0, WORDS * Integer.BYTES, Access.READ)) {
        return window.bytes().getInt(0) == expected ? 0 : 1;
      }
    } finally {
      engine.pool.give(words);
    }
  }
}
