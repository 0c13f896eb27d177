package org.fastdecon.core;

/** Anything with a path from each input (column) to each output (row). */
public interface Matrix {
  /** Returns the number of rows: a plant's microphones, or the loudspeakers that filters feed. */
  int outputs();

  /** Returns the number of columns: a plant's loudspeakers, or the signals that filters take. */
  int inputs();

  /** Returns the number of elements. */
  default int paths() {
    return outputs() * inputs();
  }

  /** Returns a path's place in a file or buffer: {@code input × outputs + output}. */
  default int channel(int output, int input) {
    return input * outputs() + output;
  }
}
