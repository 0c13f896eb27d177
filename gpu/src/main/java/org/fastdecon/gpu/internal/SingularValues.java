package org.fastdecon.gpu.internal;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.SpectrumMatrix;

/** Singular values bin by bin, by {@code singular_values.cl}. */
record SingularValues(Engine engine, Transfers transfers) {
  double[][] of(DeviceSpectra spectra) {
    int order = Math.min(spectra.outputs(), spectra.inputs());
    SpectrumMatrix unsorted;
    try (DeviceSpectra values = DeviceSpectra.allocate(engine, order, 1, spectra.bins())) {
      Slabs.forEachRun(
          List.of(spectra.slabs(), values.slabs()),
          (first, tiles) -> {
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
}
