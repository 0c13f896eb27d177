/**
 * Solves, products and singular values, with a bin in each lane. Every method is written in terms
 * of {@link org.fastdecon.simd.internal.algebra.Matrices}, so that only a few loops wait for Java's
 * compiler. Start there, and then read {@link org.fastdecon.simd.internal.algebra.LaneSolver}. Not
 * API.
 */
package org.fastdecon.simd.internal.algebra;
