/**
 * Judges any {@link org.fastdecon.core.Backend} from its own output. Start at {@link
 * org.fastdecon.validation.Validation}.
 */
package org.fastdecon.validation;
