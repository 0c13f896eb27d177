package org.fastdecon.external.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fastdecon.external.internal.protocol.Array.Shape;
import org.jspecify.annotations.Nullable;

/**
 * An operation with its inputs, and the shape that its output must have. R, S and T count
 * microphones, loudspeakers and signals.
 */
public final class Request {
  /** The one input that is always in double precision: β is a square, and has twice the range. */
  static final String BETA = "beta";

  private final Operation operation;
  private final Shape output;
  private final Map<String, Array> arrays = new LinkedHashMap<>();
  private final Map<String, Integer> settings = new LinkedHashMap<>();

  private Request(Operation operation, Shape output) {
    this.operation = operation;
    this.output = output;
  }

  /** Signals (count, samples), padded to a size N, give spectra (count, N/2 + 1). */
  public static Request forward(Array signals, int size) {
    return new Request(Operation.FORWARD, Shape.complex(signals.size(0), size / 2 + 1))
        .with("signals", signals)
        .with("size", size);
  }

  /** Spectra (count, N/2 + 1) give signals (count, N). */
  public static Request inverse(Array spectra) {
    int size = 2 * (spectra.size(1) - 1);
    return new Request(Operation.INVERSE, Shape.real(spectra.size(0), size))
        .with("spectra", spectra)
        .with("size", size);
  }

  /** A plant (bins, R, S) and a target (bins, R, T), or null for I, give filters (bins, S, T). */
  public static Request solve(Array plant, @Nullable Array target, Array beta) {
    int signals = target == null ? plant.size(1) : target.size(2);
    return new Request(Operation.SOLVE, Shape.complex(plant.size(0), plant.size(2), signals))
        .with("plant", plant)
        .with(BETA, beta)
        .with("target", target);
  }

  /** Matrices (bins, rows, columns) give the product LR, or with {@code adjoint} LᴴR. */
  public static Request multiply(Array left, Array right, boolean adjoint) {
    return new Request(
            adjoint ? Operation.MULTIPLY_ADJOINT : Operation.MULTIPLY,
            Shape.complex(left.size(0), left.size(adjoint ? 2 : 1), right.size(2)))
        .with("left", left)
        .with("right", right);
  }

  /** Matrices (bins, R, S) give values (bins, min(R, S)). */
  public static Request singularValues(Array matrices) {
    int order = Math.min(matrices.size(1), matrices.size(2));
    return new Request(Operation.SINGULAR_VALUES, Shape.real(matrices.size(0), order))
        .with("matrices", matrices);
  }

  /**
   * A plant (R, S, taps), a target (R, T, taps) or null for I, and β in N/2 + 1 bins give filters
   * (S, T, N) without a modelling delay.
   */
  public static Request design(Array plant, @Nullable Array target, Array beta) {
    int size = 2 * (beta.size(0) - 1);
    int signals = target == null ? plant.size(0) : target.size(1);
    return new Request(Operation.DESIGN, Shape.real(plant.size(1), signals, size))
        .with("plant", plant)
        .with(BETA, beta)
        .with("target", target)
        .with("size", size);
  }

  /**
   * Filters (outputs, inputs, taps) and audio (inputs, frames) give audio (outputs, frames).
   *
   * @param block the frames in each block of a stream, or 0 to leave that to the program
   */
  public static Request convolve(Array filters, Array audio, int block) {
    Request request =
        new Request(
                block == 0 ? Operation.CONVOLVE : Operation.STREAM,
                Shape.real(filters.size(0), audio.size(1)))
            .with("filters", filters)
            .with("audio", audio);
    return block == 0 ? request : request.with("block", block);
  }

  /**
   * A stream whose blocks arrive by the clock, through some convolvers side by side.
   *
   * @param rate frames a second, or 0 for blocks that are all there at once
   */
  public Request played(int rate, int copies) {
    Request request = new Request(Operation.PLAY, output);
    request.arrays.putAll(arrays);
    request.settings.putAll(settings);
    return request.with("rate", rate).with("copies", copies);
  }

  private Request with(String name, @Nullable Array array) {
    if (array != null) {
      arrays.put(name, array);
    }
    return this;
  }

  private Request with(String name, int value) {
    settings.put(name, value);
    return this;
  }

  public Operation operation() {
    return operation;
  }

  Shape output() {
    return output;
  }

  Array array(String name) {
    return requireNonNull(arrays.get(name));
  }

  /** Returns a stream's block, or 0. */
  int block() {
    return settings.getOrDefault("block", 0);
  }

  /**
   * Returns the sizes that {@link ProgramLimits} may bound. A matrix has outputs for rows, and
   * inputs for columns.
   */
  Map<String, Integer> sizes() {
    Map<String, Integer> sizes = new HashMap<>(settings);
    Array first = arrays.values().iterator().next();
    switch (operation) {
      case FORWARD, INVERSE -> {}
      case SOLVE, MULTIPLY, MULTIPLY_ADJOINT, SINGULAR_VALUES ->
          sizes.putAll(Map.of("outputs", first.size(1), "inputs", first.size(2)));
      case DESIGN, CONVOLVE, STREAM, PLAY ->
          sizes.putAll(
              Map.of("outputs", first.size(0), "inputs", first.size(1), "taps", first.size(2)));
    }
    return sizes;
  }

  Map<String, Array> arrays() {
    return arrays;
  }

  /**
   * Returns the line that asks a program to load it, such as {@code load forward signals size=8}.
   */
  String loadLine() {
    StringBuilder line =
        new StringBuilder("load " + operation + " " + String.join(" ", arrays.keySet()));
    settings.forEach((name, value) -> line.append(' ').append(name).append('=').append(value));
    return line.toString();
  }
}
