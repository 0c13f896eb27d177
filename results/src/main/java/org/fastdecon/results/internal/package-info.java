/** What the records, comparisons and reports share. Not API. */
package org.fastdecon.results.internal;
