package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.fft.Transforms;

/** Passes signals through matrices in series, with one upload and one wait for all results. */
record Series(Engine engine, Transforms transforms) {
  /** Says whether every stage holds the signals, and gives as many as it takes. */
  static boolean suits(FilterMatrix signals, List<DeviceSpectra> stages) {
    return stages.stream()
        .allMatch(
            stage ->
                stage.inputs() == signals.outputs()
                    && stage.outputs() == signals.outputs()
                    && Contract.inverse(stage) >= signals.taps());
  }

  List<FilterMatrix> pass(FilterMatrix signals, List<DeviceSpectra> stages) {
    Transfers transfers = new Transfers(engine);
    List<DeviceSignals> results = new ArrayList<>();
    try (DeviceSignals input = transfers.upload(signals)) {
      DeviceSignals last = input;
      for (DeviceSpectra stage : stages) {
        int size = Contract.inverse(stage);
        try (DeviceSpectra spectra = transforms.forwardCut(last, input, size);
            DeviceSpectra product = new ProductKernels(engine).multiply(stage, false, spectra)) {
          last = transforms.inverse(product, size);
        }
        results.add(last);
      }
      return transfers.download(results, 0, signals.taps());
    } finally {
      results.forEach(DeviceSignals::close);
    }
  }
}
