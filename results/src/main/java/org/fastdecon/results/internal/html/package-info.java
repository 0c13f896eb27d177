/** One self-contained HTML page of text, tables and charts, for every report. */
package org.fastdecon.results.internal.html;
