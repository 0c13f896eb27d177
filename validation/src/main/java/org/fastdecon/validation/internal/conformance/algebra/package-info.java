/**
 * Holds a backend's solves, products and singular values against matrices whose answers are known.
 * Start reading at {@link org.fastdecon.validation.internal.conformance.algebra.SolveCases}.
 */
package org.fastdecon.validation.internal.conformance.algebra;
