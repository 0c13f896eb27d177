package org.fastdecon.gpu.internal.fft;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Engine;

/**
 * The twiddle factors of {@code fft_group.h} on a device, computed in double precision and kept.
 */
final class TwiddleTables {
  /** Roughly the numbers that could be copied in the time of a sine and a cosine. */
  private static final int WORK_OF_A_ROOT = 64;

  private final Engine engine;
  private final Map<Integer, Memory> roots = new HashMap<>();
  private final Map<Integer, Memory> turns = new HashMap<>();
  private final Map<List<Integer>, Memory> twiddles = new HashMap<>();

  TwiddleTables(Engine engine) {
    this.engine = engine;
  }

  /** Entry q·length + j belongs to point j of the q-th transform that a stage joins. */
  Memory roots(int radix) {
    return roots.computeIfAbsent(
        radix,
        any -> {
          double[] table = new double[2 * radix];
          // The first stage needs none.
          for (int length = 8, joined; length < radix; length = joined) {
            joined = radix <= 16 * length ? radix : 8 * length;
            for (int entry = length; entry < joined; entry++) {
              FftKernels.putRoot(table, entry, (long) (entry / length) * (entry % length), joined);
            }
          }
          return uploaded(table);
        });
  }

  /** Entry k is exp(−i2πk/size), for the first quarter of a turn. */
  Memory turns(int size) {
    return turns.computeIfAbsent(size, any -> table(Math.max(1, size / 4), size, k -> k));
  }

  /** Entry r·done + j belongs to point j of the r-th transform that a pass joins. */
  Memory twiddles(int done, int radix) {
    if (done == 1) {
      // A first pass reads none.
      return roots(radix);
    }
    return twiddles.computeIfAbsent(
        List.of(done, radix),
        any -> table(done * radix, done * radix, entry -> entry / done * (entry % done)));
  }

  private Memory table(int entries, int turn, IntUnaryOperator exponent) {
    double[] table = new double[2 * entries];
    Rows.forEach(
        entries,
        WORK_OF_A_ROOT,
        entry -> FftKernels.putRoot(table, entry, exponent.applyAsInt(entry), turn));
    return uploaded(table);
  }

  /** Any queue may use a table, so it must have arrived. */
  private Memory uploaded(double[] table) {
    Memory memory = engine.upload(table);
    engine.main.queue.finish();
    return memory;
  }
}
