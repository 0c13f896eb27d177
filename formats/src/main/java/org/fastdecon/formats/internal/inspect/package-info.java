/**
 * Looks at a measured plant for what is not as it seems. Start at {@link
 * org.fastdecon.formats.internal.inspect.Inspector}. It passes once over each path to make its
 * {@code Profile}, and the checks work from those.
 */
package org.fastdecon.formats.internal.inspect;
