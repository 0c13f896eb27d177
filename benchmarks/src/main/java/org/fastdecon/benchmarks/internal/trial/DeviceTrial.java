package org.fastdecon.benchmarks.internal.trial;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/** A trial that is timed from data on the device to spectra on the device. */
public final class DeviceTrial implements Trial {
  /** Uploaded inputs: how to compute with them, and how to free them. */
  public record Uploaded(Supplier<Spectra> kernel, Runnable release) {}

  private final Backend backend;
  private final Supplier<Uploaded> upload;
  private final Function<SpectrumMatrix, OutputCheck> judge;
  private final Uploaded inputs;

  public DeviceTrial(
      Backend backend, Supplier<Uploaded> upload, Function<SpectrumMatrix, OutputCheck> judge) {
    this.backend = backend;
    this.upload = upload;
    this.judge = judge;
    this.inputs = upload.get();
    backend.finish();
  }

  @Override
  public void run() {
    try (Spectra unused = inputs.kernel.get()) {
      backend.finish();
    }
  }

  @Override
  public OutputCheck check() {
    try (Spectra result = inputs.kernel.get()) {
      return judge.apply(backend.download(result));
    }
  }

  @Override
  public Map<Detail, Double> details() {
    return Stages.time(
        backend,
        ended -> {
          Uploaded fresh = upload.get();
          ended.accept(Detail.UPLOAD);
          try (Spectra result = fresh.kernel.get()) {
            ended.accept(Detail.KERNEL);
            backend.download(result);
            ended.accept(Detail.DOWNLOAD);
          } finally {
            fresh.release.run();
          }
        });
  }
}
