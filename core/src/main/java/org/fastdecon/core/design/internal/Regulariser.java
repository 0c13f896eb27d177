package org.fastdecon.core.design.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * How the weight of the filters' energy is chosen.
 *
 * @param rule chooses β
 * @param shape the shape factor of all loudspeakers
 * @param loudspeakers their own shape factors, which multiply it
 */
public record Regulariser(
    Regularisation.Rule rule, DoubleUnaryOperator shape, LoudspeakerShapes loudspeakers) {
  public static final Regulariser DEFAULT =
      new Regulariser(DefaultRegularisation::choose, FirOptions.FLAT, LoudspeakerShapes.NONE);

  public Regulariser withRule(Regularisation.Rule next) {
    return new Regulariser(next, shape, loudspeakers);
  }

  public Regulariser withShape(DoubleUnaryOperator next) {
    return new Regulariser(rule, next, loudspeakers);
  }

  public Regulariser withLoudspeakers(LoudspeakerShapes next) {
    return new Regulariser(rule, shape, next);
  }

  public boolean hasDefaultRule() {
    return rule.equals(DEFAULT.rule);
  }

  /** Returns the regularisation of the loudspeaker that has the least at each frequency. */
  public Regularisation choose(GainModel gains) {
    return rule.choose(
        gains,
        loudspeakers.areGiven()
            ? hertz -> shape.applyAsDouble(hertz) * loudspeakers.least(hertz)
            : shape);
  }
}
