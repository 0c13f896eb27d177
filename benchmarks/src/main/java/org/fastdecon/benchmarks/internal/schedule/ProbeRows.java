package org.fastdecon.benchmarks.internal.schedule;

import java.util.Collections;
import java.util.List;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.results.internal.run.Roofline;
import org.jspecify.annotations.Nullable;

/** The rows that find the roofline of one device in one precision. Only a card has a bus. */
record ProbeRows(BenchRow bandwidth, BenchRow arithmetic, @Nullable BenchRow bus) {
  /**
   * Returns the rooflines. Other work can lower a rate but never raise it, so each is the best of
   * all samples in all rounds. A device has one bandwidth, whichever precision found it.
   */
  static List<Roofline> rooflines(List<ProbeRows> probes) {
    List<ProbeRows> measured =
        probes.stream()
            .filter(rows -> rows.bandwidth.isTimed() && rows.arithmetic.isTimed())
            .toList();
    return measured.stream().map(rows -> rows.roofline(measured)).toList();
  }

  private Roofline roofline(List<ProbeRows> all) {
    double bytesPerSecond =
        all.stream()
            .map(ProbeRows::bandwidth)
            .filter(other -> other.subject.equals(bandwidth.subject))
            .mapToDouble(ProbeRows::bestRate)
            .max()
            .orElseThrow();
    return new Roofline(
        bandwidth.subject.id(),
        bandwidth.precision,
        bytesPerSecond,
        bestRate(arithmetic),
        bus != null && bus.isTimed() ? bestRate(bus) : null);
  }

  private static double bestRate(BenchRow probe) {
    return ((Probe) probe.entry.workload()).amount()
        / Collections.min(probe.result(true).samplesS());
  }
}
