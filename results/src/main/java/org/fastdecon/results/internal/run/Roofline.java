package org.fastdecon.results.internal.run;

import org.fastdecon.core.Precision;
import org.jspecify.annotations.Nullable;

/**
 * A device's measured limits in one precision: memory bandwidth and peak arithmetic rate.
 *
 * @param busBytesPerS the rate of copies from the host, if the device is a card
 */
public record Roofline(
    String backend,
    Precision precision,
    double bytesPerS,
    double operationsPerS,
    @Nullable Double busBytesPerS) {
  public Roofline {
    Fields.required(backend, "backend");
    Fields.required(precision, "precision");
    Fields.positive(bytesPerS, "bytes_per_s");
    Fields.positive(operationsPerS, "operations_per_s");
    if (busBytesPerS != null) {
      Fields.positive(busBytesPerS, "bus_bytes_per_s");
    }
  }

  /** Returns the least time for the work: it waits for memory, for arithmetic or for the bus. */
  public double leastSeconds(BenchmarkResult.Work work) {
    Double copied = work.busBytes();
    double onBus = copied == null || busBytesPerS == null ? 0 : copied / busBytesPerS;
    return Math.max(onBus, Math.max(work.bytes() / bytesPerS, work.operations() / operationsPerS));
  }
}
