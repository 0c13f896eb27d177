package org.fastdecon.validation.internal.conformance;

import org.fastdecon.core.Precision;
import org.fastdecon.validation.internal.common.Errors;

/**
 * The errors of one bin's solve, each divided by what rounding explains. Norms are Frobenius norms,
 * but for s = √(σ₁² + β).
 */
record SolveErrors(
    KnownPlant plant, ComplexMatrix target, ComplexMatrix filters, Precision precision) {

  /**
   * Returns ‖Cᴴ(A − CH) − βH‖ / (εs(s‖H‖ + ‖A‖)): LAPACK's scaled residual for least squares, which
   * QR meets at any κ, and so do the normal equations of a tall plant.
   *
   * <p>For a wide plant that lacks rank, QR meets it only if no microphone is much stronger than
   * those before it, so such a plant must be {@linkplain KnownPlant#pivoted pivoted}. Its H is then
   * mostly rounding, of about εs‖Y‖ with the Y below, and may be far less by chance. That size is
   * therefore the least that stands for ‖H‖. At full rank it is below ‖H‖/1000.
   *
   * <p>The normal equations of a wide plant solve (CCᴴ + βI)Y = A and are backward stable in Y, not
   * in H = CᴴY. Where the contract allows them, s‖Y‖ takes the place of ‖H‖.
   */
  double residual() {
    ComplexMatrix c = plant.matrix;
    double s = plant.stackedNorm();
    ComplexMatrix gradient =
        c.adjoint().times(target.minus(c.times(filters))).minus(filters.times(plant.beta));
    double size = filters.norm();
    if (c.rows < c.columns) {
      double dual = s * plant.dualNorm(target);
      size = normalEquationsAllowed() ? dual : Math.max(size, precision.unitRoundoff() * dual);
    }
    return gradient.norm() / (precision.unitRoundoff() * s * (s * size + target.norm()));
  }

  /**
   * Returns ‖H − H₀‖ over Wedin's bound ε(κ(‖H₀‖ + ‖A‖/s) + κ²ρ/s), where ρ² = ‖A − CH₀‖² + β‖H₀‖²
   * is the least cost. Where the contract allows the normal equations, κ² takes the place of κ.
   */
  double forwardError() {
    ComplexMatrix exact = plant.solution(target);
    double s = plant.stackedNorm();
    double kappa = plant.condition();
    double rho =
        Math.hypot(
            target.minus(plant.matrix.times(exact)).norm(), Math.sqrt(plant.beta) * exact.norm());
    double growth = normalEquationsAllowed() ? kappa * kappa : kappa;
    double bound = growth * (exact.norm() + target.norm() / s) + kappa * kappa * rho / s;
    return exact.minus(filters).norm() / (precision.unitRoundoff() * bound);
  }

  private boolean normalEquationsAllowed() {
    return plant.condition() * plant.condition()
        <= Errors.normalEquationsLimit(precision, plant.order());
  }
}
