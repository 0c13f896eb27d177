package org.fastdecon.benchmarks.internal.subject;

import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Precision;

/**
 * One measurement of a row, in a fresh process unless the effort has no forks.
 *
 * @param name by which the catalogue knows the workload
 * @param details whether to find the figures beside the time too
 * @param settings those that a peer has found fastest in an earlier round, or nothing
 */
public record Round(
    String name,
    Workload workload,
    Precision precision,
    Effort effort,
    boolean details,
    String settings) {}
