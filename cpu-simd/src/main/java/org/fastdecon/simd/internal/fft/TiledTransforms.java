package org.fastdecon.simd.internal.fft;

import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.simd.internal.storage.ArrayPool;
import org.fastdecon.simd.internal.storage.CellLayout;
import org.fastdecon.simd.internal.storage.TiledSpectra;
import org.fastdecon.simd.internal.vector.WarmUp;

/**
 * Transforms all paths of a matrix, on every core. The spectra of a group of paths wait side by
 * side, and move into the tiles or out of them together.
 */
public final class TiledTransforms {
  /** A group should stay in the last cache. */
  private static final int MOST_GROUP_SAMPLES = 1 << 19;

  private static final int LEAST_GROUPS = 2 * Runtime.getRuntime().availableProcessors();

  private final ArrayPool pool;
  private final Map<Integer, RealFft> plans = new ConcurrentHashMap<>();

  public TiledTransforms(ArrayPool pool) {
    this.pool = pool;
  }

  private interface GroupWork {
    void accept(Desk desk, int firstPath, int count);
  }

  /** One thread's arrays. */
  private final class Desk implements AutoCloseable {
    private final int length;
    private final int group;
    private final Object first;
    private final Object second;
    final Object spectra;
    final int plane;
    final RealFft.Worker fft;

    Desk(RealFft plan, int group) {
      this.group = group;
      length = plan.scratchLength();
      plane = length / 2;
      first = pool.take(length);
      second = pool.take(length);
      spectra = pool.take(group * length);
      fft = plan.new Worker(first, second);
    }

    @Override
    public void close() {
      pool.give(length, first, second);
      pool.give(group * length, spectra);
    }
  }

  public TiledSpectra forward(FilterMatrix filters, int size) {
    RealFft plan = plan(size);
    TiledSpectra tiled = new TiledSpectra(pool, filters.outputs(), filters.inputs(), size / 2 + 1);
    forEachGroup(
        plan,
        filters.paths(),
        group(filters.paths(), size),
        (desk, first, count) -> {
          for (int k = 0; k < count; k++) {
            desk.fft.forward(path(filters, first + k), desk.spectra, 2 * desk.plane * k);
          }
          tiled.exchange(first, count, desk.spectra, desk.plane, true);
        });
    return tiled;
  }

  /** Transforms back, keeping only the wanted taps of each path. */
  public FilterMatrix inverse(TiledSpectra tiled, int size, int shift, int taps) {
    double[][] paths = new double[tiled.paths()][];
    forEachGroup(
        plan(size),
        paths.length,
        group(paths.length, size),
        (desk, first, count) -> {
          tiled.exchange(first, count, desk.spectra, desk.plane, false);
          for (int k = 0; k < count; k++) {
            paths[first + k] = new double[taps];
            desk.fft.inverse(desk.spectra, 2 * desk.plane * k, shift, paths[first + k]);
          }
        });
    return FilterMatrix.wrap(tiled.inputs(), paths);
  }

  /** Returns Σ|X|² in each bin, without ever holding the spectra. */
  public double[] power(FilterMatrix filters, int size) {
    RealFft plan = plan(size);
    // The parts are added in a fixed order, so that no sum depends on the threads.
    double[][] parts = new double[Math.min(filters.paths(), LEAST_GROUPS)][size / 2 + 1];
    Workers.forRuns(
        parts.length,
        plan.operations() * filters.paths() / parts.length,
        (start, end) -> {
          try (Desk desk = new Desk(plan, 1)) {
            for (int part = start; part < end; part++) {
              for (int path = part; path < filters.paths(); path += parts.length) {
                desk.fft.forward(path(filters, path), desk.spectra, 0);
                addPower(desk.spectra, desk.plane, parts[part]);
              }
            }
          }
        });
    for (int part = 1; part < parts.length; part++) {
      SampleArrays.add(parts[part], 0, parts[0], 0, parts[0].length);
    }
    return parts[0];
  }

  private static void addPower(Object spectrum, int plane, double[] sum) {
    for (int bin = 0; bin < sum.length; bin++) {
      double re = SampleArrays.get(spectrum, bin);
      double im = SampleArrays.get(spectrum, plane + bin);
      sum[bin] += re * re + im * im;
    }
  }

  private void forEachGroup(RealFft plan, int paths, int group, GroupWork work) {
    Workers.forRuns(
        (paths - 1) / group + 1,
        group * plan.operations(),
        (start, end) -> {
          try (Desk desk = new Desk(plan, group)) {
            for (int first = start * group; first < Math.min(paths, end * group); first += group) {
              work.accept(desk, first, Math.min(group, paths - first));
            }
          }
        });
  }

  private static DoubleBuffer path(FilterMatrix filters, int channel) {
    return filters.view(filters.outputOf(channel), filters.inputOf(channel));
  }

  private static int group(int paths, int size) {
    int most = Math.min(paths / LEAST_GROUPS, MOST_GROUP_SAMPLES / size);
    return Integer.highestOneBit(Math.max(1, Math.min(CellLayout.CROWDED_CELLS, most)));
  }

  private RealFft plan(int size) {
    WarmUp.TRANSFORMS.await(pool.kernels());
    return plans.computeIfAbsent(size, any -> new RealFft(pool.kernels(), size));
  }

  /** Forgets the tables of all sizes. */
  public void clear() {
    plans.clear();
  }
}
