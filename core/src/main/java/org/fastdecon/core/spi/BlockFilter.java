package org.fastdecon.core.spi;

import java.util.List;
import org.fastdecon.core.Matrix;

/**
 * A convolver whose work on a block comes in pieces, so that it can be spread over time and over
 * threads. After {@link #begin}, each phase runs to its end before the next one starts.
 */
public interface BlockFilter extends Matrix, AutoCloseable {
  /**
   * Work on items that do not depend on each other, such as the transforms of all inputs.
   *
   * @param operationsEach a rough count of an item's arithmetic
   */
  record Phase(int items, long operationsEach, Workers.Run work) {}

  int blockFrames();

  /** Returns the phases, which are the same for every block. */
  List<Phase> phases();

  /** Names the next block. The channels are floats or doubles, and are used by the phases. */
  void begin(Object[] input, int inputStart, Object[] output, int outputStart);

  @Override
  default void close() {}
}
