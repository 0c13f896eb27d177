/**
 * Spectra as a listener takes them: power in bands, smoothing by fractions of an octave, the range
 * that a loudspeaker reaches, and windows that shorten with frequency. Start reading at {@link
 * org.fastdecon.core.spectral.internal.HostSpectra}.
 */
package org.fastdecon.core.spectral.internal;
