package org.fastdecon.gpu.internal.engine;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;

/** Copies between the host's matrices and the device's layouts. */
public record Transfers(Engine engine) {
  public DeviceSignals upload(FilterMatrix filters) {
    int outputs = filters.outputs();
    return upload(
        outputs,
        filters.inputs(),
        filters.taps(),
        path -> filters.view(path % outputs, path / outputs));
  }

  /** Uploads paths of at most {@code length} samples. */
  public DeviceSignals upload(
      int outputs, int inputs, int length, IntFunction<DoubleBuffer> paths) {
    DeviceSignals signals = DeviceSignals.allocate(engine, outputs, inputs, length);
    Slabs slabs = signals.slabs();
    slabs.fill(
        () ->
            Mapping.forEachRow(
                slabs,
                Access.OVERWRITE,
                (reals, offset, path) -> {
                  DoubleBuffer samples = paths.apply(path);
                  reals.put(offset, samples);
                  reals.clear(offset + samples.limit(), slabs.rowReals - samples.limit());
                }));
    return signals;
  }

  public FilterMatrix download(DeviceSignals signals, int shift, int taps) {
    return download(List.of(signals), shift, taps).get(0);
  }

  /** Starts every copy before it waits for the first. */
  public List<FilterMatrix> download(List<DeviceSignals> all, int shift, int taps) {
    List<Mapping> mappings = new ArrayList<>();
    try {
      all.forEach(each -> mappings.add(new Mapping(each.slabs(), engine.main.queue, Access.READ)));
      return IntStream.range(0, all.size())
          .mapToObj(index -> shifted(all.get(index), mappings.get(index), shift, taps))
          .toList();
    } finally {
      mappings.forEach(Mapping::close);
    }
  }

  private static FilterMatrix shifted(DeviceSignals signals, Mapping mapping, int shift, int taps) {
    int first = Math.floorMod(-(long) shift, signals.length());
    int beforeWrap = Math.min(taps, signals.length() - first);
    double[][] paths = new double[signals.paths()][];
    mapping.forEachRow(
        (reals, offset, path) -> {
          paths[path] = new double[taps];
          reals.take(offset + first, paths[path], 0, beforeWrap);
          reals.take(offset, paths[path], beforeWrap, taps - beforeWrap);
        });
    return FilterMatrix.wrap(signals.inputs(), paths);
  }

  public DeviceSpectra upload(SpectrumMatrix values) {
    DeviceSpectra spectra =
        DeviceSpectra.allocate(engine, values.outputs(), values.inputs(), values.bins());
    double[][] paths = paths(values);
    int tile = engine.tile;
    spectra
        .slabs()
        .fill(
            () ->
                Mapping.forEachRow(
                    spectra.slabs(),
                    Access.OVERWRITE,
                    (reals, offset, row) -> {
                      for (int path = 0, at = offset; path < paths.length; path++, at += 2 * tile) {
                        for (int lane = 0; lane < tile; lane++) {
                          // The padding repeats the last bin, so that it holds nothing slow to
                          // compute with.
                          int bin = Math.min(row * tile + lane, values.bins() - 1);
                          reals.set(at + lane, paths[path][2 * bin]);
                          reals.set(at + tile + lane, paths[path][2 * bin + 1]);
                        }
                      }
                    }));
    return spectra;
  }

  public SpectrumMatrix download(DeviceSpectra spectra) {
    SpectrumMatrix values = new SpectrumMatrix(spectra.outputs(), spectra.inputs(), spectra.bins());
    double[][] paths = paths(values);
    int tile = engine.tile;
    Mapping.forEachRow(
        spectra.slabs(),
        Access.READ,
        (reals, offset, row) -> {
          int bins = spectra.binsIn(row, 1);
          for (int path = 0, at = offset; path < paths.length; path++, at += 2 * tile) {
            for (int lane = 0; lane < bins; lane++) {
              paths[path][2 * (row * tile + lane)] = reals.get(at + lane);
              paths[path][2 * (row * tile + lane) + 1] = reals.get(at + tile + lane);
            }
          }
        });
    return values;
  }

  private static double[][] paths(SpectrumMatrix values) {
    double[][] paths = new double[values.paths()][];
    Arrays.setAll(paths, path -> values.path(path % values.outputs(), path / values.outputs()));
    return paths;
  }
}
