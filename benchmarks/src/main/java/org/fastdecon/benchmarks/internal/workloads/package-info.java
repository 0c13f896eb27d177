/**
 * The jobs that are timed, from one solve to a whole process, and the plain numerics that check
 * their output. A new workload is a class here and a line in the catalogue. Start reading at {@link
 * Solve}.
 */
package org.fastdecon.benchmarks.internal.workloads;
