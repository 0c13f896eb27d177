/** The same workloads on the tools that users would otherwise take. Not part of the public API. */
package org.fastdecon.benchmarks.internal.peers;
