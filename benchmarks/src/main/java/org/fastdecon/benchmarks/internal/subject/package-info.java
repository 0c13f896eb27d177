/**
 * What is timed: a backend, another build, a peer or a user's program. Start reading at {@link
 * org.fastdecon.benchmarks.internal.subject.Subject}.
 */
package org.fastdecon.benchmarks.internal.subject;
