package org.fastdecon.gpu.internal;

import java.util.HashMap;
import java.util.Map;
import org.fastdecon.gpu.internal.driver.Context.Memory;

/** Transforms on a processor's cores, by {@code fft_forward.cl} and {@code fft_inverse.cl}. */
final class LaneTransforms implements FftKernels {
  private static final int NARROW_LANES = 4;

  private final Engine engine;
  private final int radix;
  private final Map<Integer, Memory> tables = new HashMap<>();

  LaneTransforms(Engine engine) {
    this.engine = engine;
    // Radix 8 needs the 32 registers that come with 64-byte vectors.
    this.radix = engine.lanes * engine.realBytes >= 64 ? 8 : 4;
  }

  @Override
  public void forward(Launcher launcher, Batch batch, int length) {
    launch(launcher, "fft_forward", batch, length);
  }

  @Override
  public void inverse(Launcher launcher, Batch batch, int skipped) {
    launch(launcher, "fft_inverse", batch, skipped);
  }

  private void launch(Launcher launcher, String kernel, Batch batch, int edge) {
    boolean pastCache = engine.outgrowsCaches((long) batch.transforms() * batch.size());
    int points = batch.size() / 2;
    // The transposition takes a square of lanes × lanes points.
    int lanes =
        points >= engine.lanes * engine.lanes
            ? engine.lanes
            : points >= NARROW_LANES * NARROW_LANES ? NARROW_LANES : 1;
    Memory table =
        tables.computeIfAbsent(
            points,
            any -> {
              Memory uploaded = engine.upload(twiddles(points, lanes));
              engine.main.queue.finish();
              return uploaded;
            });
    launcher.withScratch(
        engine.source(kernel).with("LANES", lanes).with("RADIX", radix),
        batch.transforms(),
        Engine.ceilDiv(points, engine.lanes) + 2 * lanes,
        batch.samples(),
        batch.spectra(),
        batch.channels(),
        batch.blocks(),
        batch.channelStride(),
        batch.hop(),
        edge,
        batch.elements(),
        batch.size(),
        table,
        pastCache);
  }

  /** Lays out the table that {@code fft_lanes.h} describes. */
  private double[] twiddles(int points, int lanes) {
    int vectors = points / lanes;
    int group = lanes * (lanes + 1);
    int split = group + vectors;
    int passes = split + vectors;
    double[] table = new double[2 * (passes + 2 * vectors)];
    for (int entry = 0; entry <= lanes; entry++) {
      for (int lane = 0; lane < lanes; lane++) {
        int re = 2 * lanes * entry + lane;
        FftKernels.putRoot(
            table, re, re + lanes, entry == lanes ? lane : 2L * entry * lane, 2L * points);
      }
    }
    for (int k = 0; k < vectors; k++) {
      FftKernels.putRoot(table, group + k, (long) (k / lanes) * (k % lanes), vectors);
    }
    for (int k = 0; 2 * k <= vectors; k++) {
      FftKernels.putRoot(table, split + k, k, 2L * vectors);
    }
    for (int size = vectors; size > radix; size /= radix) {
      for (int k = 0; k < size / radix * (radix - 1); k++) {
        FftKernels.putRoot(
            table, passes + size + k, (long) (k / (radix - 1)) * (k % (radix - 1) + 1), size);
      }
    }
    return table;
  }
}
