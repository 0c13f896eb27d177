/**
 * Signals and spectra on the Java heap. Start at {@link
 * org.fastdecon.simd.internal.storage.TiledSpectra}. Not API.
 */
package org.fastdecon.simd.internal.storage;
