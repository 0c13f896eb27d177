/**
 * Says where an output is wrong, and how. Start reading at {@link
 * org.fastdecon.validation.internal.mismatch.Mismatch}.
 */
package org.fastdecon.validation.internal.mismatch;
