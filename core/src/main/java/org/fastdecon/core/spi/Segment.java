package org.fastdecon.core.spi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.fastdecon.core.FilterMatrix;

/**
 * The taps from {@code from} up to but without {@code to}, which a stream filters in blocks of one
 * length.
 *
 * <p>Long blocks need less arithmetic for each frame, but their output comes later. A segment with
 * blocks of B frames, in a stream with blocks of b, starts at tap 2B − b. Its block takes B frames
 * to arrive, and the calls that bring the next B frames then have time to work on it.
 */
public record Segment(int block, int from, int to) {
  /** One transform of a longer block could by itself outlast a short one. */
  private static final int LONGEST_BLOCK = 1 << 15;

  /** A backend's estimate of what a segment costs. */
  @FunctionalInterface
  public interface Cost {
    /** Returns the cost of one block, in any unit. */
    double ofBlock(Segment segment);
  }

  private record Plan(List<Segment> segments, double costPerFrame) {}

  /** Cuts filters into the segments that cost least. The first has the stream's own block. */
  public static List<Segment> cheapest(int taps, int streamBlock, Cost cost) {
    // For each longer block, the best plan for the taps from that block's start to the end.
    List<Plan> tails = new ArrayList<>();
    for (int block : blocks(taps, streamBlock)) {
      int from = block == streamBlock ? 0 : 2 * block - streamBlock;
      Plan best = plan(new Segment(block, from, taps), new Plan(List.of(), 0), cost);
      for (Plan tail : tails) {
        Plan longer = plan(new Segment(block, from, tail.segments.get(0).from), tail, cost);
        best = longer.costPerFrame < best.costPerFrame ? longer : best;
      }
      tails.add(best);
    }
    return tails.get(tails.size() - 1).segments;
  }

  /** Returns the blocks worth trying, longest first: four multiples in each octave. */
  private static Deque<Integer> blocks(int taps, int streamBlock) {
    Deque<Integer> blocks = new ArrayDeque<>(List.of(streamBlock));
    for (int times = 2;
        times * streamBlock <= LONGEST_BLOCK && (2L * times - 1) * streamBlock < taps;
        times += Math.max(1, Integer.highestOneBit(times) / 4)) {
      blocks.push(times * streamBlock);
    }
    return blocks;
  }

  private static Plan plan(Segment first, Plan tail, Cost cost) {
    List<Segment> segments = new ArrayList<>(List.of(first));
    segments.addAll(tail.segments);
    double own = cost.ofBlock(first) / first.block;
    return new Plan(List.copyOf(segments), own + tail.costPerFrame);
  }

  public int taps() {
    return to - from;
  }

  /** Returns the number of pieces, each as long as a block, that hold the taps. */
  public int partitions() {
    return (taps() - 1) / block + 1;
  }

  /** Returns these taps of some outputs as filters of their own. */
  public FilterMatrix of(FilterMatrix filters, int firstOutput, int outputs) {
    return FilterMatrix.generate(
        outputs,
        filters.inputs(),
        taps(),
        (output, input, taps) -> filters.view(firstOutput + output, input).get(from, taps));
  }
}
