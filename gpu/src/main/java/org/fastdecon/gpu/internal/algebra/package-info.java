/** Solves, products and singular values, bin by bin. Start at {@code KernelSolver}. Not API. */
package org.fastdecon.gpu.internal.algebra;
