package org.fastdecon.benchmarks.internal.trial;

import java.util.Map;
import org.fastdecon.core.Precision;

/** A workload that another program can be given, and be judged on. */
public interface Portable extends Workload {

  /** Returns the inputs by name. */
  Map<String, Values> inputs();

  /** Returns the number of values in the output. */
  int outputSize();

  /** Checks an output that was computed in the given precision. */
  OutputCheck check(Values output, Precision precision);
}
