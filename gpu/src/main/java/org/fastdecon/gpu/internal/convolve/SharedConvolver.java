package org.fastdecon.gpu.internal.convolve;

import org.fastdecon.core.spi.ArrayConvolver;
import org.fastdecon.gpu.internal.engine.Engine;

/** A convolver that takes turns with everything else on its engine. */
record SharedConvolver(Engine engine, ArrayConvolver inner) implements ArrayConvolver {
  @Override
  public int outputs() {
    return inner.outputs();
  }

  @Override
  public int inputs() {
    return inner.inputs();
  }

  @Override
  public int blockFrames() {
    return inner.blockFrames();
  }

  @Override
  public void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    synchronized (engine) {
      inner.processArrays(input, inputStart, output, outputStart);
    }
  }

  @Override
  public void close() {
    synchronized (engine) {
      inner.close();
    }
  }
}
