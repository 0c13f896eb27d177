/** What {@code analyze} finds, as a table, as JSON and as a page. Not part of the public API. */
package org.fastdecon.results.internal.analysis;
