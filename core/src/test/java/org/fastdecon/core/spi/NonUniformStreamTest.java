package org.fastdecon.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Precision;
import org.junit.jupiter.api.Test;

class NonUniformStreamTest {
  private static final List<Segment> SEGMENTS =
      List.of(new Segment(1, 0, 15), new Segment(8, 15, 99));
  private static final double[][] FRAME = {{0}};

  /** Has two tasks for each frame of its block, and computes nothing. */
  private record Idle(int blockFrames, Workers.Run work) implements BlockFilter {
    @Override
    public int outputs() {
      return 1;
    }

    @Override
    public int inputs() {
      return 1;
    }

    @Override
    public List<Phase> phases() {
      Phase phase = new Phase(blockFrames, Integer.MAX_VALUE, work);
      return List.of(phase, phase);
    }

    @Override
    public void begin(Object[] input, int inputStart, Object[] output, int outputStart) {}
  }

  @Test
  void aLongBlockIsSpreadEvenlyOverTheCalls() {
    AtomicInteger tasks = new AtomicInteger();
    Convolver stream =
        new NonUniformStream(
            SEGMENTS,
            segment -> new Idle(segment.block(), (start, end) -> tasks.incrementAndGet()),
            Precision.DOUBLE,
            new StreamHelpers(0));

    for (int call = 0; call < 40; call++) {
      stream.process(FRAME, 0, FRAME, 0);
      assertThat(tasks.getAndSet(0)).as("call %d", call).isEqualTo(call < 8 ? 2 : 4);
    }
  }

  @Test
  void aFailureInALongBlockReachesTheCaller() {
    try (StreamHelpers helpers = new StreamHelpers(2)) {
      Convolver stream =
          new NonUniformStream(
              SEGMENTS,
              segment ->
                  new Idle(
                      segment.block(),
                      (start, end) -> {
                        if (start == 7) {
                          throw new IllegalStateException("spoilt");
                        }
                      }),
              Precision.DOUBLE,
              helpers);

      assertThatThrownBy(
              () -> {
                for (int call = 0; call < 16; call++) {
                  stream.process(FRAME, 0, FRAME, 0);
                }
              })
          .hasMessage("spoilt");
    }
  }

  @Property(tries = 200, seed = "1")
  void segmentsCoverTheTapsAndEachStartsWhenItsOutputIsReady(
      @ForAll @IntRange(min = 1, max = 1 << 22) int taps,
      @ForAll @IntRange(min = 1, max = 1 << 16) int block) {
    List<Segment> segments =
        Segment.cheapest(taps, block, each -> each.block() * (5.0 + each.partitions()));

    int next = 0;
    for (Segment segment : segments) {
      assertThat(segment.from()).isEqualTo(next).isLessThan(segment.to());
      assertThat(segment.block() % block).isZero();
      assertThat(segment.from())
          .isEqualTo(segment.block() == block ? 0 : 2 * segment.block() - block);
      next = segment.to();
    }
    assertThat(next).isEqualTo(taps);
  }

  @Test
  void longFiltersGetFewPartitions() {
    List<Segment> segments =
        Segment.cheapest(65_536, 128, each -> each.block() * (5.0 + each.partitions()));

    assertThat(segments.stream().mapToInt(Segment::partitions).sum()).isLessThan(32);
  }
}
