package org.fastdecon.gpu.internal.convolve;

import java.nio.DoubleBuffer;
import java.util.List;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Mapping;
import org.fastdecon.gpu.internal.engine.Reals;
import org.fastdecon.gpu.internal.engine.Slabs;

/** Blocks of samples in one buffer, a row each, in the two halves that {@code residues.h} takes. */
final class BlockRows implements AutoCloseable {
  /** Follows each half, so that they do not all compete for one set of a cache. */
  private static final int GAP = 80;

  /** A copy to or from one row, which may run beside those of the others. */
  interface RowCopy {
    void copy(Row row, int index);
  }

  private final Slabs slabs;
  private final int half;

  BlockRows(Engine engine, int rows, int size) {
    this.slabs = new Slabs(engine, rows, stride(size));
    this.half = size / 2;
  }

  /** Returns the distance between the rows of blocks of some size. */
  static int stride(int size) {
    return size + 2 * GAP;
  }

  Memory memory() {
    return slabs.at(0).memory();
  }

  /** Waits for the device, and copies each row. */
  void forEach(Access access, RowCopy copy) {
    Mapping.forEachRow(
        slabs, access, (reals, offset, row) -> copy.copy(new Row(reals, offset, half), row));
  }

  /**
   * Copies only some rows, and wakes no other thread, which would take longer than a short call.
   */
  void forSome(int from, int to, Access access, RowCopy copy) {
    CommandQueue queue = slabs.engine.main.queue;
    int rowBytes = slabs.rowReals * slabs.engine.realBytes;
    Slabs.forEachRun(
        List.of(slabs),
        from,
        to,
        Math.max(1, queue.windowBytes() / rowBytes),
        (first, count) -> {
          try (Window window = queue.map(memory(), first * rowBytes, count * rowBytes, access)) {
            Reals reals = slabs.engine.reals(window);
            for (int row = 0; row < count; row++) {
              copy.copy(new Row(reals, row * slabs.rowReals, half), first + row);
            }
          }
        });
  }

  @Override
  public void close() {
    slabs.close();
  }

  /** One block in the host's view. Its arrays are of floats or of doubles. */
  record Row(Reals reals, int offset, int half) {
    void put(int frame, Object samples, int start, int count) {
      int early = inFirstHalf(frame, count);
      reals.putArray(offset + frame, samples, start, early);
      reals.putArray(offset + frame + early + GAP, samples, start + early, count - early);
    }

    void take(int frame, Object samples, int start, int count) {
      int early = inFirstHalf(frame, count);
      reals.takeArray(offset + frame, samples, start, early);
      reals.takeArray(offset + frame + early + GAP, samples, start + early, count - early);
    }

    /** Fills the row with taps, which fit its first half, and then with zeros. */
    void putFilter(DoubleBuffer taps, double factor) {
      for (int n = 0; n < taps.limit(); n++) {
        reals.set(offset + n, factor * taps.get(n));
      }
      reals.clear(offset + taps.limit(), 2 * half + GAP - taps.limit());
    }

    private int inFirstHalf(int frame, int count) {
      return Math.max(0, Math.min(count, half - frame));
    }
  }
}
