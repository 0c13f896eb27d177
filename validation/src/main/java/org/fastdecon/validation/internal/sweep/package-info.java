/**
 * Takes each operation through sizes, kinds of signal and repeated runs, and judges every value of
 * its output. Start reading at {@link org.fastdecon.validation.internal.sweep.Sizes}.
 */
package org.fastdecon.validation.internal.sweep;
