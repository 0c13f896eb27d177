/**
 * The methods of a design, and what is written, printed and remembered of one. Start reading at
 * {@link org.fastdecon.cli.internal.filters.design.DesignOutput}.
 */
package org.fastdecon.cli.internal.filters.design;
