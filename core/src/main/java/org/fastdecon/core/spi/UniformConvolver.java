package org.fastdecon.core.spi;

/** Does all of a block's work at once, on every core. */
public final class UniformConvolver implements ArrayConvolver {
  private final BlockFilter filter;

  public UniformConvolver(BlockFilter filter) {
    this.filter = filter;
  }

  @Override
  public int outputs() {
    return filter.outputs();
  }

  @Override
  public int inputs() {
    return filter.inputs();
  }

  @Override
  public int blockFrames() {
    return filter.blockFrames();
  }

  @Override
  public void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    filter.begin(input, inputStart, output, outputStart);
    for (BlockFilter.Phase phase : filter.phases()) {
      Workers.forRuns(phase.items(), phase.operationsEach(), phase.work());
    }
  }

  @Override
  public void close() {
    filter.close();
  }
}
