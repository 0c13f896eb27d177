package org.fastdecon.benchmarks.internal;

import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;

/**
 * What one round found.
 *
 * @param samples the seconds of one run, which count only if the output was right
 * @param version a peer's name and version, and {@code settings} those that were its fastest
 */
public record Measurement(
    List<Double> samples,
    OutputCheck verdict,
    Map<Detail, Double> details,
    String version,
    String settings) {
  /** Creates the measurement of a subject that is no peer. */
  public Measurement(List<Double> samples, OutputCheck verdict, Map<Detail, Double> details) {
    this(samples, verdict, details, "", "");
  }
}
