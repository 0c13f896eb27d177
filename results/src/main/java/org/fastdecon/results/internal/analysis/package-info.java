/**
 * What an analysis finds of a plant and its filters, and the verdict on them. Start reading at
 * {@link org.fastdecon.results.internal.analysis.FilterFindings}.
 */
package org.fastdecon.results.internal.analysis;
