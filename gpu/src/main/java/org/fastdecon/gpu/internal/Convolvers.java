package org.fastdecon.gpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Partitions;

/** Makes the convolvers of one engine. */
record Convolvers(Transforms transforms, Transfers transfers) {
  Convolvers(Engine engine) {
    this(new Transforms(engine), new Transfers(engine));
  }

  Engine engine() {
    return transfers.engine();
  }

  Convolver forThroughput(FilterMatrix filters, boolean simulated) {
    return new OverlapSave(
        transforms, transfers, filters, ConvolutionPlan.offline(filters, engine(), simulated));
  }

  Convolver forLatency(FilterMatrix filters, int block) {
    int longBlock = Partitions.longBlock(filters.taps(), block);
    boolean fits = 2L * longBlock <= ConvolutionPlan.largestSize(engine());
    // A second stage saves products but adds trips, and a GPU's time goes to the trips.
    if (longBlock == block || !fits || !engine().onCores) {
      return uniform(filters, block);
    }
    OverlapSave head = uniform(Partitions.between(filters, 0, longBlock), block);
    try {
      return new TwoStageStream(
          head, uniform(Partitions.between(filters, longBlock, filters.taps()), longBlock));
    } catch (RuntimeException | Error failure) {
      head.close();
      throw failure;
    }
  }

  private OverlapSave uniform(FilterMatrix filters, int block) {
    return new OverlapSave(
        transforms, transfers, filters, ConvolutionPlan.streaming(filters.taps(), block));
  }
}
