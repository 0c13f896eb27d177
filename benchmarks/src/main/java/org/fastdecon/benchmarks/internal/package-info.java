/** Times workloads in JMH forks. Not API: anything here may change in any release. */
package org.fastdecon.benchmarks.internal;
