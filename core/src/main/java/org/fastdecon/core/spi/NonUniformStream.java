package org.fastdecon.core.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fastdecon.core.Precision;

/**
 * Low-latency convolution with non-uniform partitions (Gardner, 1995): the start of the filters in
 * the caller's blocks, and each later {@link Segment} in longer ones.
 *
 * <p>A long block is spread evenly over the calls that pass until it is due. {@link StreamHelpers}
 * work ahead on it, and each call does only what they have left of its share. So every call takes
 * about as long as the next, also on one core. A call allocates nothing.
 */
public final class NonUniformStream implements ArrayConvolver {
  /** A first segment with fewer tasks is done before a helper has woken. */
  private static final int LEAST_SHARED_TASKS = 8;

  private final List<BlockFilter> filters = new ArrayList<>();
  private final StreamHelpers helpers;
  private final List<Tasks> shared = new ArrayList<>();
  private final Tasks head;
  private final Tail[] tails;

  /** Makes a stream from segments, and the filter for each of them. */
  public NonUniformStream(
      List<Segment> segments,
      Function<Segment, BlockFilter> filterOf,
      Precision precision,
      StreamHelpers helpers) {
    this.helpers = helpers;
    try {
      segments.forEach(segment -> filters.add(filterOf.apply(segment)));
    } catch (RuntimeException | Error failure) {
      filters.forEach(BlockFilter::close);
      throw failure;
    }
    head = new Tasks(filters.get(0));
    if (head.count() >= LEAST_SHARED_TASKS) {
      shared.add(head);
    }
    tails = new Tail[filters.size() - 1];
    for (int index = 0; index < tails.length; index++) {
      tails[index] = new Tail(filters.get(index + 1), precision);
      shared.add(tails[index].tasks);
    }

    helpers.offer(shared);
  }

  @Override
  public int outputs() {
    return filters.get(0).outputs();
  }

  @Override
  public int inputs() {
    return filters.get(0).inputs();
  }

  @Override
  public int blockFrames() {
    return head.blockFrames();
  }

  @Override
  public void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    // The output may be the input's own array.
    for (Tail tail : tails) {
      tail.gather(input, inputStart);
    }
    head.begin(input, inputStart, output, outputStart);
    if (head.count() >= LEAST_SHARED_TASKS) {
      helpers.wake();
    }
    head.finish();
    for (Tail tail : tails) {
      tail.advance(output, outputStart);
    }
  }

  @Override
  public void close() {
    helpers.withdraw(shared);
    filters.forEach(BlockFilter::close);
  }

  /** A segment after the first. */
  private final class Tail {
    final Tasks tasks;
    private final int frames;

    /** Two blocks: one that arrives, and one that is being filtered. */
    private final Object[] inputs;

    /** Two blocks: one that is being played, and one that is being computed. */
    private final Object[] outputs;

    private int position;

    Tail(BlockFilter filter, Precision precision) {
      tasks = new Tasks(filter);
      frames = filter.blockFrames();
      inputs = SampleArrays.channels(precision, filter.inputs(), 2 * frames);
      outputs = SampleArrays.channels(precision, filter.outputs(), 2 * frames);
    }

    void gather(Object[] input, int inputStart) {
      for (int channel = 0; channel < input.length; channel++) {
        SampleArrays.copy(input[channel], inputStart, inputs[channel], position, blockFrames());
      }
      position = (position + blockFrames()) % (2 * frames);
    }

    /** Does this call's share of the long block, and adds what is due to the output. */
    void advance(Object[] output, int outputStart) {
      int arrived = position % frames;
      if (arrived == 0) {
        tasks.finish();
        tasks.begin(inputs, frames - position, outputs, frames - position);
        helpers.wake();
      } else {
        tasks.catchUp(arrived, frames);
      }
      for (int channel = 0; channel < output.length; channel++) {
        SampleArrays.add(outputs[channel], position, output[channel], outputStart, blockFrames());
      }
    }
  }
}
