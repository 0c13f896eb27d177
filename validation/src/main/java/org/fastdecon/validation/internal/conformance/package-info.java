/**
 * Holds each operation of a backend to its contract, through sizes, kinds of signal and repeated
 * runs. Start reading at {@link SweptSizes}.
 */
package org.fastdecon.validation.internal.conformance;
