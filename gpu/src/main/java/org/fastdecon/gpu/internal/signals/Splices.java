package org.fastdecon.gpu.internal.signals;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Splice;
import org.fastdecon.core.Splice.Piece;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;
import org.fastdecon.kernels.internal.KernelSource;

/** Makes signals from pieces of others, by {@code splice.cl}. */
public record Splices(Engine engine) {
  public KernelSource source() {
    return engine.source("signals/splice");
  }

  public DeviceSignals of(DeviceSignals signals, Splice splice) {
    KernelSource kernel = source();
    engine.trials.require("a splice of signals", () -> List.of(kernel), this::trialError);
    DeviceSignals result =
        DeviceSignals.allocate(engine, splice.outputs(), splice.inputs(), splice.length());
    Slabs from = signals.slabs();
    Slabs into = result.slabs();
    into.fill(
        () ->
            Slabs.forEachRun(
                List.of(into),
                (first, rows) ->
                    Slabs.forEachRun(
                        List.of(from),
                        (source, sources) -> {
                          int[] table = table(splice, first, rows, from, from.slab(source));
                          if (source == 0 || table.length > rows + 1) {
                            launch(kernel, from, source, table, into, first, rows);
                          }
                        })));
    return result;
  }

  private void launch(
      KernelSource kernel, Slabs from, int source, int[] table, Slabs into, int first, int rows) {
    Memory uploaded = engine.upload(table);
    try {
      engine
          .main
          .prepare(kernel)
          .with("source", from.at(source).memory())
          .with("table", uploaded)
          .with("sink", into.at(first))
          .with("rows", rows)
          .with("width", into.rowReals)
          .with("adds", source > 0)
          .forJobs(rows * into.rowReals);
    } finally {
      engine.pool.give(uploaded);
    }
  }

  /** Lists the pieces that some rows take from one buffer. */
  private static int[] table(Splice splice, int first, int rows, Slabs from, int slab) {
    List<Integer> table = new ArrayList<>();
    List<Integer> pieces = new ArrayList<>();
    for (int row = first; row < first + rows; row++) {
      table.add(rows + 1 + pieces.size());
      for (Piece piece : splice.pieces(row)) {
        if (piece.count() > 0 && from.slab(piece.channel()) == slab) {
          pieces.addAll(
              List.of(from.offset(piece.channel()) + piece.start(), piece.at(), piece.count()));
        }
      }
    }
    table.add(rows + 1 + pieces.size());
    table.addAll(pieces);
    return table.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Each path gets the other one's start, and over the end of that its own end. */
  private double trialError() {
    FilterMatrix noise = TrialData.signals(2, 1, 50);
    Splice splice =
        new Splice(
            2,
            1,
            70,
            (path, any) -> List.of(new Piece(1 - path, 0, 40, 1), new Piece(path, 15, 35, 30)));
    Transfers transfers = new Transfers(engine);
    try (DeviceSignals signals = transfers.upload(noise);
        DeviceSignals spliced = of(signals, splice)) {
      FilterMatrix found = transfers.download(spliced, 0, splice.length());
      double worst = 0;
      for (int path = 0; path < 2; path++) {
        for (int n = 0; n < splice.length(); n++) {
          double expected =
              (n >= 1 && n < 41 ? noise.tap(1 - path, 0, n - 1) : 0)
                  + (n >= 30 && n < 65 ? noise.tap(path, 0, n - 15) : 0);
          worst = Math.max(worst, Math.abs(found.tap(path, 0, n) - expected));
        }
      }
      return worst;
    }
  }
}
