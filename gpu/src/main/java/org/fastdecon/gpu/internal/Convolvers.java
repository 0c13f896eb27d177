package org.fastdecon.gpu.internal;

import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Partitions;

/** Makes the convolvers of one engine. */
record Convolvers(Transforms transforms, Transfers transfers, ResidueTables tables) {
  Convolvers(Engine engine) {
    this(new Transforms(engine), new Transfers(engine), new ResidueTables(engine));
  }

  Engine engine() {
    return transfers.engine();
  }

  Convolver forThroughput(FilterMatrix filters, boolean simulated) {
    ConvolutionPlan plan = ConvolutionPlan.offline(filters, engine(), simulated);
    ConvolutionPlan onCores = simulated ? plan : plan.onCores(filters, engine());
    return LaneConvolver.suits(engine(), filters, onCores)
        ? new LaneConvolver(engine(), tables, filters, onCores)
        : new OverlapSave(transforms, transfers, filters, plan);
  }

  Convolver forLatency(FilterMatrix filters, int block) {
    int longBlock = Partitions.longBlock(filters.taps(), block);
    boolean fits = 2L * longBlock <= ConvolutionPlan.largestSize(engine());
    // A second stage saves products but adds trips, and a GPU's time goes to the trips.
    if (longBlock == block || !fits || !engine().onCores) {
      return uniform(filters, block);
    }
    ArrayConvolver head = uniform(Partitions.between(filters, 0, longBlock), block);
    try {
      return new TwoStageStream(
          head,
          uniform(Partitions.between(filters, longBlock, filters.taps()), longBlock),
          engine().precision);
    } catch (RuntimeException | Error failure) {
      head.close();
      throw failure;
    }
  }

  private ArrayConvolver uniform(FilterMatrix filters, int block) {
    ConvolutionPlan plan = ConvolutionPlan.streaming(filters.taps(), block);
    return LaneConvolver.suits(engine(), filters, plan)
        ? new LaneConvolver(engine(), tables, filters, plan)
        : new OverlapSave(transforms, transfers, filters, plan);
  }
}
