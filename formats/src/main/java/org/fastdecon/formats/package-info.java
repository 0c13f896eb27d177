/**
 * Reads responses and curves, and writes filters. Start at {@link org.fastdecon.formats.Responses}.
 */
package org.fastdecon.formats;
