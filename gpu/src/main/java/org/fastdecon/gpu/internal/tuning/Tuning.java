package org.fastdecon.gpu.internal.tuning;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.Device;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Limits;

/** A shape with a value for every parameter. */
public record Tuning(Shape shape, Map<Parameter, Integer> values) {
  private static final String SHAPE = "shape";

  public Tuning {
    values = Collections.unmodifiableMap(new EnumMap<>(values));
  }

  /** Returns what suits a device that has not been tuned. */
  public static Tuning defaults(Hardware hardware) {
    return defaults(
        hardware.kind() == Device.Kind.CPU ? Shape.LANES : Shape.MIXED, hardware.limits());
  }

  /** Returns the usual parameters of a shape. */
  public static Tuning defaults(Shape shape, Limits limits) {
    // Processors with 64-byte vectors have 32 registers, and the others mostly 16.
    boolean wide = shape == Shape.LANES && limits.vectorBytes() >= 64;
    return new Tuning(
        shape,
        Map.of(
            Parameter.VECTOR_BYTES, wide ? 64 : 32,
            Parameter.BLOCK_ROWS, wide ? 4 : 2,
            Parameter.BLOCK_COLUMNS, 2,
            Parameter.GROUPS_PER_UNIT, shape == Shape.LANES ? 4 : 8,
            Parameter.GROUP_SIZE, 128,
            Parameter.GROUP_POINTS, 1024,
            Parameter.GROUP_ORDER, 17));
  }

  public int get(Parameter parameter) {
    return requireNonNull(values.get(parameter));
  }

  /** Tells whether a matrix of this order gets a work-group for each bin. */
  public boolean takesGroups(int order) {
    return shape == Shape.GROUPS || (shape == Shape.MIXED && order >= get(Parameter.GROUP_ORDER));
  }

  public Tuning with(Parameter parameter, int value) {
    Map<Parameter, Integer> changed = new EnumMap<>(values);
    changed.put(parameter, value);
    return new Tuning(shape, changed);
  }

  /** Returns this tuning changed by settings. Another shape starts from its own defaults. */
  public Tuning with(Settings settings, Limits limits) {
    Shape chosen = settings.choice(SHAPE, List.of(Shape.values())).orElse(shape);
    Tuning tuning = chosen == shape ? this : defaults(chosen, limits);
    for (Parameter parameter : Parameter.values()) {
      tuning =
          tuning.with(
              parameter,
              settings
                  .choice(parameter.toString(), parameter.choices())
                  .orElse(tuning.get(parameter)));
    }
    return tuning;
  }

  /** Returns the names of the settings that a tuning reads. */
  static Stream<String> names() {
    return Stream.concat(
        Stream.of(SHAPE), Arrays.stream(Parameter.values()).map(Parameter::toString));
  }

  /** Returns the settings that give this tuning, such as {@code shape=lanes, block-rows=4}. */
  @Override
  public String toString() {
    return SHAPE
        + "="
        + shape
        + values.keySet().stream()
            .filter(parameter -> parameter.mattersTo(shape))
            .map(parameter -> ", " + parameter + "=" + get(parameter))
            .collect(joining());
  }
}
