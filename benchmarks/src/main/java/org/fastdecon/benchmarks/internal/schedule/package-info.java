/**
 * Takes workloads through subjects, round after round, and gathers the rows of a record. Start
 * reading at {@link org.fastdecon.benchmarks.internal.schedule.Scheduler}.
 */
package org.fastdecon.benchmarks.internal.schedule;
