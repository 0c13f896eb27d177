/**
 * Holds each operation of a backend to its contract, over many sizes. Those on matrices are in
 * {@code algebra}. Start reading at {@link org.fastdecon.validation.internal.conformance.FftCases}.
 */
package org.fastdecon.validation.internal.conformance;
