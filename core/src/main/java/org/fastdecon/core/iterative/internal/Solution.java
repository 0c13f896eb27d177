package org.fastdecon.core.iterative.internal;

/**
 * What a solver found for one column.
 *
 * @param filters g
 * @param cost ‖d − Hg‖² + β‖g‖²
 * @param gap an upper bound on how far the cost lies above the optimum
 * @param iterations how many steps it took
 * @param converged whether the stopping criterion was met
 */
public record Solution(Taps filters, double cost, double gap, int iterations, boolean converged) {}
