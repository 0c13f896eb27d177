package org.fastdecon.cli.internal.filters;

import java.util.List;
import java.util.Locale;
import org.fastdecon.core.iir.IirFilter;

/** What {@code design} and {@code info} say of an IIR filter. */
public final class IirSummary {
  private IirSummary() {}

  public static List<List<String>> rows(IirFilter filter) {
    return List.of(
        List.of("filters", filter.toString()),
        List.of("latency", DesignOutput.duration(filter.latency(), filter.sampleRate())),
        List.of("segment", DesignOutput.duration(filter.segment(), filter.sampleRate())),
        List.of(
            "slowest poles",
            String.format(
                Locale.ROOT,
                "%.6f forward, %.6f backward",
                filter.causal().slowestPole(),
                filter.anticausal().slowestPole())));
  }
}
