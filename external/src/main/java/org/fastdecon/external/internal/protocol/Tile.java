package org.fastdecon.external.internal.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * A part of a convolution that is within a program's limits. Zeros fill it where it reaches beyond
 * the matrix or the filters.
 *
 * @param output the matrix's output that is the tile's first, and {@code input} likewise
 */
record Tile(int output, int input, Request request) {
  /** Covers a convolution's matrix. Any other request is its own only tile. */
  static List<Tile> cover(Request whole, ProgramLimits limits) {
    boolean isConvolution =
        whole.operation() == Operation.CONVOLVE || whole.operation() == Operation.STREAM;
    if (!isConvolution || limits.brokenBy(whole).isEmpty()) {
      return List.of(new Tile(0, 0, whole));
    }
    Array filters = whole.array("filters");
    int taps = Math.max(filters.size(2), limits.fit("taps", filters.size(2)));
    List<Tile> tiles = new ArrayList<>();
    for (int output = 0, outputs; output < filters.size(0); output += outputs) {
      outputs = limits.fit("outputs", filters.size(0) - output);
      for (int input = 0, inputs; input < filters.size(1); input += inputs) {
        inputs = limits.fit("inputs", filters.size(1) - input);
        Array own = filters(filters, output, input, Array.Shape.real(outputs, inputs, taps));
        tiles.add(
            new Tile(
                output,
                input,
                Request.convolve(own, audio(whole.array("audio"), input, inputs), whole.block())));
      }
    }
    return tiles;
  }

  private static Array filters(Array all, int firstOutput, int firstInput, Array.Shape shape) {
    int inputs = shape.sizes().get(1);
    int taps = shape.sizes().get(2);
    return new Array(
        shape,
        place -> {
          int output = firstOutput + place / taps / inputs;
          int input = firstInput + place / taps % inputs;
          int tap = place % taps;
          return output < all.size(0) && input < all.size(1) && tap < all.size(2)
              ? all.at((output * all.size(1) + input) * all.size(2) + tap)
              : 0;
        });
  }

  private static Array audio(Array all, int firstInput, int inputs) {
    int start = firstInput * all.size(1);
    int end = all.shape().numbers();
    return new Array(
        Array.Shape.real(inputs, all.size(1)),
        place -> place < end - start ? all.at(start + place) : 0);
  }

  /** Adds the tile's output to the matrix's. */
  void add(Array own, double[] sum) {
    int start = output * own.size(1);
    int count = Math.min(own.shape().numbers(), sum.length - start);
    for (int place = 0; place < count; place++) {
      sum[start + place] += own.at(place);
    }
  }
}
