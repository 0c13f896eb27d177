/**
 * An analysis as data: a typed list of figures in sections, and its forms as text, JSON and a page.
 * Start reading at {@link org.fastdecon.results.internal.figures.Figure}.
 */
package org.fastdecon.results.internal.figures;
