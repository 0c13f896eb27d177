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
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.Hardware;

/** A shape with a value for every parameter. */
public record Tuning(KernelShape shape, Map<Parameter, Integer> values) {
  private static final String SHAPE = "shape";
  private static final int MOST_ORDER_FOR_AN_ITEM = 16;

  public Tuning {
    values = Collections.unmodifiableMap(new EnumMap<>(values));
  }

  /** Returns what suits a device that has not been tuned. */
  public static Tuning defaults(Hardware hardware) {
    // A driver that reports no vectors, as Mesa's does, puts work items in the lanes itself.
    boolean hasVectors =
        hardware.kind() == Device.Kind.CPU && hardware.limits().vectorBytes() > Float.BYTES;
    return defaults(hasVectors ? KernelShape.LANES : KernelShape.MIXED, hardware.limits());
  }

  /** Returns the usual parameters of a shape. */
  public static Tuning defaults(KernelShape shape, DeviceLimits limits) {
    // Processors with 64-byte vectors have 32 registers, and the others mostly 16.
    boolean wide = shape == KernelShape.LANES && limits.vectorBytes() >= 64;
    return new Tuning(
        shape,
        Map.of(
            Parameter.VECTOR_BYTES,
            wide ? 64 : 32,
            Parameter.BLOCK_ROWS,
            wide || shape != KernelShape.LANES ? 4 : 2,
            Parameter.BLOCK_COLUMNS,
            shape == KernelShape.LANES ? 2 : 4,
            Parameter.GROUPS_PER_UNIT,
            shape == KernelShape.LANES ? 4 : 8,
            Parameter.GROUP_SIZE,
            128,
            Parameter.GROUP_POINTS,
            4096,
            Parameter.GROUP_ORDER,
            5,
            Parameter.GROUP_BINS,
            16));
  }

  public int get(Parameter parameter) {
    return requireNonNull(values.get(parameter));
  }

  /** Tells whether several work items may share a bin. They then always do for singular values. */
  public boolean hasTeams() {
    return shape == KernelShape.GROUPS || shape == KernelShape.MIXED;
  }

  /**
   * Tells whether one work item would take so long over QR or singular values of this order that a
   * GPU's display could reset it. A group then takes them in any kernel shape for GPUs.
   */
  public boolean outlastsAnItem(int order) {
    return shape != KernelShape.LANES && order > MOST_ORDER_FOR_AN_ITEM;
  }

  /** Tells whether a team of work items solves each bin of this order. */
  public boolean solvesInGroups(int order) {
    return shape == KernelShape.GROUPS
        || (shape == KernelShape.MIXED && order >= get(Parameter.GROUP_ORDER));
  }

  public Tuning with(Parameter parameter, int value) {
    Map<Parameter, Integer> changed = new EnumMap<>(values);
    changed.put(parameter, value);
    return new Tuning(shape, changed);
  }

  /** Returns this tuning changed by settings. Another shape starts from its own defaults. */
  public Tuning with(Settings settings, DeviceLimits limits) {
    KernelShape chosen = settings.choice(SHAPE, List.of(KernelShape.values())).orElse(shape);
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
