/**
 * Workloads that are whole processes, from files to files. Start reading at {@link
 * org.fastdecon.benchmarks.internal.process.WholeProcess}.
 */
package org.fastdecon.benchmarks.internal.process;
