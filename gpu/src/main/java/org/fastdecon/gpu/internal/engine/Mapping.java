package org.fastdecon.gpu.internal.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.jspecify.annotations.Nullable;

/**
 * One visit of the host to each row of some slabs, a window at a time. While the host works on one
 * window, the device copies the next or the last.
 */
public final class Mapping implements AutoCloseable {
  /** A copy to or from the row at an offset, which may run beside those of other rows. */
  public interface RowCopy {
    void copy(Reals reals, int offset, int row);
  }

  private record Piece(int first, int rows) {}

  private final Slabs slabs;
  private final CommandQueue queue;
  private final Access access;
  private final Deque<Piece> pieces = new ArrayDeque<>();

  /** The window on the first of the pieces that are left. */
  private @Nullable Window next;

  /** Opens the first window, and does not wait for it. */
  public Mapping(Slabs slabs, CommandQueue queue, Access access) {
    this.slabs = slabs;
    this.queue = queue;
    this.access = access;
    int most = Math.max(1, queue.windowBytes() / slabs.engine.realBytes / slabs.rowReals);
    Slabs.forEachRun(List.of(slabs), most, (first, rows) -> pieces.add(new Piece(first, rows)));
    openNext();
  }

  /** Copies each row, on the main queue. */
  public static void forEachRow(Slabs slabs, Access access, RowCopy copy) {
    new Mapping(slabs, slabs.engine.main.queue, access).forEachRow(copy);
  }

  /** Waits for the device where it must, copies each row, and closes. */
  public void forEachRow(RowCopy copy) {
    try (Mapping closing = this) {
      while (next != null) {
        copyPiece(next, pieces.remove(), copy);
      }
    }
  }

  private void copyPiece(Window window, Piece piece, RowCopy copy) {
    next = null;
    try (window) {
      Reals reals = slabs.engine.reals(window);
      openNext();
      Rows.forEach(
          piece.rows,
          slabs.rowReals,
          row -> copy.copy(reals, row * slabs.rowReals, piece.first + row));
    }
  }

  private void openNext() {
    Piece piece = pieces.peek();
    if (piece != null) {
      Slice start = slabs.at(piece.first);
      int size = slabs.engine.realBytes;
      next =
          queue.map(
              start.memory(), start.offset() * size, piece.rows * slabs.rowReals * size, access);
      if (piece.first > 0) {
        queue.flush();
      }
    }
  }

  @Override
  public void close() {
    try (Window unused = next) {
      next = null;
    }
  }
}
