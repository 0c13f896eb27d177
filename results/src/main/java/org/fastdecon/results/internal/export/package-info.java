/**
 * Records and comparisons in other tools' forms. Start reading at {@link
 * org.fastdecon.results.internal.export.ReportFormat}.
 */
package org.fastdecon.results.internal.export;
