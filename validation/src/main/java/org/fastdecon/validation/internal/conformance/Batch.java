package org.fastdecon.validation.internal.conformance;

import org.fastdecon.core.Matrix;

/**
 * The size of a per-bin operation.
 *
 * @param signals the columns of the second operand; 0 where it is the identity, or there is none
 */
record Batch(int outputs, int inputs, int signals, int bins) implements Matrix {
  /** Returns n, the number of singular values. */
  int order() {
    return Math.min(outputs, inputs);
  }

  /** Returns whether a simulator can finish it. */
  boolean small() {
    return (long) paths() * order() * bins <= 10_000 && bins < 100;
  }

  /** Returns a part of an id, such as {@code 7x5x3/17-bins}. */
  String id() {
    return outputs + "x" + inputs + (signals == 0 ? "" : "x" + signals) + "/" + bins + "-bins";
  }
}
