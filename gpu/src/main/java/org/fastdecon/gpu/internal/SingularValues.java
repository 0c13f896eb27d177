package org.fastdecon.gpu.internal;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.driver.Context.Memory;

/** Singular values bin by bin, by {@code singular_values.cl} or its form for work-groups. */
record SingularValues(Engine engine, Transfers transfers) {
  /** The sum of order × elements over a launch's bins; a display's driver stops long launches. */
  private static final int LAUNCH_WORK = 1 << 25;

  double[][] of(DeviceSpectra spectra) {
    int order = Math.min(spectra.outputs(), spectra.inputs());
    SpectrumMatrix unsorted;
    try (DeviceSpectra values = DeviceSpectra.allocate(engine, order, 1, spectra.bins())) {
      Slabs.forEachRun(
          List.of(spectra.slabs(), values.slabs()),
          (first, tiles) -> {
            if (engine.tuning.takesGroups(order)) {
              byGroups(spectra, values, first, tiles);
            } else {
              byWorkers(spectra, values, first, tiles);
            }
          });
      unsorted = transfers.download(values);
    }
    double[][] descending = new double[spectra.bins()][order];
    double[] ascending = new double[order];
    for (int bin = 0; bin < descending.length; bin++) {
      for (int k = 0; k < order; k++) {
        ascending[k] = unsorted.re(bin, k, 0);
      }
      Arrays.sort(ascending);
      Arrays.setAll(descending[bin], k -> ascending[order - 1 - k]);
    }
    return descending;
  }

  private void byWorkers(DeviceSpectra spectra, DeviceSpectra values, int first, int tiles) {
    int bins = spectra.binsIn(first, tiles);
    engine.main.withScratch(
        engine.source("singular_values"),
        Engine.ceilDiv(bins, engine.lanes),
        spectra.paths(),
        spectra.slabs().at(first),
        values.slabs().at(first),
        bins,
        spectra.outputs(),
        spectra.inputs());
  }

  private void byGroups(DeviceSpectra spectra, DeviceSpectra values, int first, int tiles) {
    int bins = spectra.binsIn(first, tiles);
    long scratchEach = 2L * spectra.paths();
    int timely =
        Math.max(engine.limits.computeUnits(), LAUNCH_WORK / (values.outputs() * spectra.paths()));
    int most = Math.min(Math.min(bins, timely), engine.main.fitting(scratchEach));
    Memory scratch = engine.main.scratch(0, most * scratchEach);
    for (int bin = 0; bin < bins; bin += most) {
      engine.main.forGroups(
          engine.source("singular_values_group"),
          Math.min(most, bins - bin),
          spectra.slabs().at(first),
          values.slabs().at(first),
          bin,
          spectra.outputs(),
          spectra.inputs(),
          scratch);
    }
  }
}
