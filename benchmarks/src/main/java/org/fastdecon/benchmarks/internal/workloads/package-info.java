/** What is timed, and how its output is checked. A new workload is a class and a catalogue line. */
package org.fastdecon.benchmarks.internal.workloads;
