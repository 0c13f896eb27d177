/** Run records as people read them. Not part of the public API. */
package org.fastdecon.results.internal.report;
