package org.fastdecon.results.internal.run;

import org.fastdecon.core.Precision;

/** A device's measured limits in one precision: memory bandwidth and peak arithmetic rate. */
public record Roofline(
    String backend, Precision precision, double bytesPerS, double operationsPerS) {
  public Roofline {
    Fields.required(backend, "backend");
    Fields.required(precision, "precision");
    Fields.positive(bytesPerS, "bytes_per_s");
    Fields.positive(operationsPerS, "operations_per_s");
  }

  /** Returns the least time for the work: it waits for memory or for arithmetic. */
  public double leastSeconds(BenchmarkResult.Work work) {
    return Math.max(work.bytes() / bytesPerS, work.operations() / operationsPerS);
  }
}
