package org.fastdecon.gpu.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;

/** Rows of equal length, in as many buffers as the device's largest allocation demands. */
public final class Slabs implements AutoCloseable {
  /** Work on rows that lie in one buffer. */
  public interface Run {
    void accept(int first, int count);
  }

  public final Engine engine;
  public final int rows;
  public final int rowReals;
  private final int rowsInSlab;
  private final List<Memory> slabs = new ArrayList<>();

  /** How many open slabs have these buffers. */
  private final AtomicInteger users;

  public Slabs(Engine engine, int rows, long rowReals) {
    this.engine = engine;
    this.users = new AtomicInteger(1);
    this.rows = rows;
    this.rowReals = (int) rowReals;
    this.rowsInSlab = (int) Math.max(1, engine.bufferReals / rowReals);
    try {
      for (int first = 0; first < rows; first += rowsInSlab) {
        slabs.add(engine.allocate(Math.min(rowsInSlab, rows - first) * rowReals));
      }
    } catch (DeviceException full) {
      slabs.forEach(engine.pool::give);
      throw full;
    }
  }

  /** Shares the buffers of other rows, which nothing may change from now on. */
  Slabs(Slabs open) {
    engine = open.engine;
    rows = open.rows;
    rowReals = open.rowReals;
    rowsInSlab = open.rowsInSlab;
    slabs.addAll(open.slabs);
    users = open.users;
    users.incrementAndGet();
  }

  boolean isOpen() {
    return !slabs.isEmpty();
  }

  /** Divides rows into the longest runs that cross no buffer's end in any operand. */
  public static void forEachRun(List<Slabs> operands, Run run) {
    forEachRun(operands, Integer.MAX_VALUE, run);
  }

  /** Like {@link #forEachRun(List, Run)}, with at most some rows in a run. */
  public static void forEachRun(List<Slabs> operands, int most, Run run) {
    forEachRun(operands, 0, operands.get(0).rows, most, run);
  }

  /** Divides only the rows from {@code from} up to but without {@code to}. */
  public static void forEachRun(List<Slabs> operands, int from, int to, int most, Run run) {
    for (int first = from; first < to; ) {
      int count = Math.min(most, to - first);
      for (Slabs operand : operands) {
        count = Math.min(count, operand.rowsInSlab - first % operand.rowsInSlab);
      }
      run.accept(first, count);
      first += count;
    }
  }

  public boolean isWhole() {
    return rows <= rowsInSlab;
  }

  public long reals() {
    return (long) rows * rowReals;
  }

  public int slab(int row) {
    engine.requireOpen();
    if (slabs.isEmpty()) {
      throw new IllegalStateException("the data is closed");
    }
    return row / rowsInSlab;
  }

  public int offset(int row) {
    return row % rowsInSlab * rowReals;
  }

  public Slice at(int row) {
    return new Slice(slabs.get(slab(row)), offset(row));
  }

  /** Runs work that fills these rows, and frees them if it fails. */
  public void fill(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  @Override
  public void close() {
    synchronized (engine) {
      if (isOpen() && users.decrementAndGet() == 0) {
        slabs.forEach(engine.pool::give);
      }
      slabs.clear();
    }
  }
}
