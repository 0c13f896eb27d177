/**
 * Run records as people read them, in a terminal or on a page, and in other tools' forms. Start
 * reading at {@link Report}.
 */
package org.fastdecon.results.internal.report;
