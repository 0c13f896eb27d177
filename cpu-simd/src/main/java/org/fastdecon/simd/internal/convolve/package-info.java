/**
 * Overlap-save with shared spectra. Start at {@link
 * org.fastdecon.simd.internal.convolve.SimdConvolvers}. Not API.
 */
package org.fastdecon.simd.internal.convolve;
