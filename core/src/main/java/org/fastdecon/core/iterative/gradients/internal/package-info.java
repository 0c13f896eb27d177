/**
 * Conjugate gradients on a column of filters, with no knowledge of the plant or of a limit. Start
 * reading at {@link org.fastdecon.core.iterative.gradients.internal.ConjugateGradients}.
 */
package org.fastdecon.core.iterative.gradients.internal;
