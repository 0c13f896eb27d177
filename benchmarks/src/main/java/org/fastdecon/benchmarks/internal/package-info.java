/**
 * Names the workloads, and times them with JMH. Not API: anything here may change in any release.
 * Start reading at {@link Catalogue}.
 */
package org.fastdecon.benchmarks.internal;
