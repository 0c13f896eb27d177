/**
 * Measures plants. {@link org.fastdecon.core.measure.Sweep} makes the signal to play, and {@link
 * org.fastdecon.core.measure.Deconvolution} turns a recording of it into responses.
 */
package org.fastdecon.core.measure;
