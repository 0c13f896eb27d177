/**
 * Times workloads. Not API: anything here may change in any release. Start reading at {@link
 * org.fastdecon.benchmarks.internal.subject.Subject}.
 */
package org.fastdecon.benchmarks.internal;
