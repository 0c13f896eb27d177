/**
 * Streams whose blocks arrive by the clock, as a sound card's do, and the search for the most
 * channels that a subject plays in time. Start reading at {@link
 * org.fastdecon.benchmarks.internal.paced.ByTheClock}.
 */
package org.fastdecon.benchmarks.internal.paced;
