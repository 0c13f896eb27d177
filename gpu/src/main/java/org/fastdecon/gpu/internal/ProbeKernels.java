package org.fastdecon.gpu.internal;

import java.util.Arrays;
import org.fastdecon.core.spi.RooflineKernels;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.engine.Mapping;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * The kernels that find a device's bandwidth and arithmetic rate. They have no trial, since nothing
 * uses their results.
 */
record ProbeKernels(Engine engine) implements RooflineKernels {
  private static final int CHAINS = 12;

  /** The probe's buffers are filled in rows of so many numbers. */
  private static final int ROW = 256;

  @Override
  public Runnable streamBytes(long bytes) {
    int rows = (int) Math.max(1, Math.min(bytes / 3 / engine.realBytes, engine.bufferReals) / ROW);
    int vectors = rows * ROW / engine.lanes;
    long rounds = Math.round(bytes / 3.0 / engine.realBytes / engine.lanes / vectors);
    Memory first = written(rows);
    Memory second = written(rows);
    Memory sum = written(rows);
    Launch launch =
        prepare(engine.source("probe/probe_memory"))
            .with("first", first)
            .with("second", second)
            .with("sum", sum)
            .with("vectors", vectors);
    return () -> {
      synchronized (engine) {
        for (int round = 0; round < rounds; round++) {
          launch.forJobs(vectors);
        }
        engine.main.queue.finish();
      }
    };
  }

  /** The host writes nothing into the windows, so that only the copies from them count. */
  @Override
  public Runnable crossBus(long bytes) {
    CommandQueue queue = engine.main.queue;
    int size = (int) Math.min(queue.windowBytes(), (long) engine.bufferReals * engine.realBytes);
    Memory memory = engine.allocate(size / engine.realBytes);
    return () -> {
      synchronized (engine) {
        for (long left = bytes; left > 0; left -= size) {
          try (CommandQueue.Window window =
              queue.map(memory, 0, (int) Math.min(size, left), Access.OVERWRITE)) {
            window.bytes();
          }
        }
        queue.finish();
      }
    };
  }

  /** Pages that were never written all map to one page of zeros, which would stay in the cache. */
  private Memory written(int rows) {
    Slabs slabs = new Slabs(engine, rows, ROW);
    double[] ones = new double[ROW];
    Arrays.fill(ones, 1);
    Mapping.forEachRow(
        slabs, Access.OVERWRITE, (reals, offset, row) -> reals.put(offset, ones, 0, ROW));
    return slabs.at(0).memory();
  }

  @Override
  public Runnable multiplyAdd(long operations) {
    Launch launch = prepare(engine.source("probe/probe_arithmetic").with("CHAINS", CHAINS));
    int workers = launch.workers();
    launch
        .with("results", engine.allocate((long) workers * engine.lanes))
        .with("rounds", (int) Math.max(2, operations / 2 / CHAINS / engine.lanes / workers));
    return () -> {
      synchronized (engine) {
        launch.forJobs(workers);
        engine.main.queue.finish();
      }
    };
  }

  private Launch prepare(KernelSource source) {
    engine.trials.waive(source);
    return engine.main.prepare(source);
  }
}
