package org.fastdecon.benchmarks.internal.paced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacedTest {
  private static final long MILLISECOND = 1_000_000;
  private static final Convolution BLOCKS_OF_10_MS = new Convolution(1, 1, 1, 200 * 480, 480);

  private long now = Long.MAX_VALUE - 50 * MILLISECOND;

  /** Its sleep ends early, as a real one may, and its clock overflows on the way. */
  private final Pacer pacer = new Pacer(() -> now, nanoseconds -> now += (nanoseconds + 1) / 2);

  /**
   * A made-up machine, which stalls for 25 ms a few times in each pass, never at the same block.
   */
  private StreamPlayer stalling(int stalls, IntBinaryOperator microsecondsOfCopiesAndBlock) {
    return (job, rate, copies) ->
        new StreamPlayer.Cued() {
          private int pass;

          @Override
          public double[] play() {
            int stalled = 5 + pass++;
            return pacer.play(
                job.frames() / job.blockFrames(),
                (double) job.blockFrames() / rate,
                block ->
                    now +=
                        block % 20 == stalled && block / 20 < stalls
                            ? 25 * MILLISECOND
                            : 1000L * microsecondsOfCopiesAndBlock.applyAsInt(copies, block));
          }

          @Override
          public OutputCheck check() {
            return new OutputCheck(0, 1);
          }
        };
  }

  @Test
  void aStallMakesTheBlocksBehindItLateToo() {
    Map<Detail, Double> found =
        new PacedStream(BLOCKS_OF_10_MS, 48_000, OptionalInt.of(0))
            .playOn(stalling(1, (copies, block) -> 2000));

    // The responses from the stall on are 25, 17, 9 and 2 ms.
    assertThat(found)
        .containsEntry(Detail.BLOCKS, 200.0)
        .containsEntry(Detail.MISSED_BLOCKS, 2.0)
        .containsEntry(Detail.STALLED_BLOCKS, 2.0);
    assertThat(found.get(Detail.MEDIAN_RESPONSE)).isCloseTo(0.002, within(1e-9));
    assertThat(found.get(Detail.P99_RESPONSE)).isCloseTo(0.009, within(1e-9));
    assertThat(found.get(Detail.WORST_RESPONSE)).isCloseTo(0.025, within(1e-9));
  }

  @Test
  void aBlockThatIsAlwaysSlowIsNoStallAndCountsAgainstTheAllowance() {
    StreamPlayer player = stalling(1, (copies, block) -> block % 50 == 49 ? 11_000 : 2000);

    assertThat(new PacedStream(BLOCKS_OF_10_MS, 48_000, OptionalInt.of(4)).playOn(player))
        .containsEntry(Detail.MISSED_BLOCKS, 6.0)
        .containsEntry(Detail.STALLED_BLOCKS, 2.0);
    assertThatThrownBy(
            () -> new PacedStream(BLOCKS_OF_10_MS, 48_000, OptionalInt.of(3)).playOn(player))
        .hasMessageContaining("4 of 200 blocks were late for lack of speed");
  }

  /** Each channel takes 0.61 ms of every tenth block. */
  @ParameterizedTest
  @CsvSource({"48000, 0, 0, 16", "48000, 1, 0, 16", "96000, 0, 0, 8", "96000, 0, 20, 14"})
  void theMachinesStallsDoNotLowerTheCapacity(int rate, int stalls, int allowed, double channels) {
    Capacity capacity = new Capacity(BLOCKS_OF_10_MS, Capacity.Growth.SEPARATE, rate, allowed);

    assertThat(
            capacity.playOn(
                stalling(stalls, (copies, block) -> block % 10 == 0 ? 610 * copies : 1000)))
        .containsEntry(Detail.CHANNELS, channels);
  }

  @Test
  void theSearchFindsAnyLimitToASixteenthAndNeverExceedsIt() {
    for (int each = 0; each <= 2 * Capacity.MOST_CHANNELS; each++) {
      int limit = each;
      int expected = Math.min(limit, Capacity.MOST_CHANNELS);
      assertThat(Capacity.most(channels -> channels <= limit))
          .isBetween(expected - expected / 16, expected);
    }
  }

  /** The device has room for 3 outputs, and the blocks are so long that none can be late. */
  @Test
  void channelsThatDoNotFitDoNotPlay() {
    Capacity capacity =
        new Capacity(
            new Convolution(1, 2, 100, 48_000, 48_000), Capacity.Growth.OUTPUTS, 48_000, 0);

    Map<Detail, Double> found =
        details(
            capacity,
            filters -> {
              if (filters.outputs() > 3) {
                throw new OutOfMemoryError();
              }
              return filters;
            });

    assertThat(found).containsEntry(Detail.CHANNELS, 3.0).containsEntry(Detail.DEADLINE, 1.0);
  }

  @Test
  void whatIsPlayedByTheClockIsCheckedToo() {
    PacedStream stream =
        new PacedStream(new Convolution(3, 2, 300, 1_280, 128), 48_000, OptionalInt.empty());

    assertThat(details(stream, filters -> filters)).containsEntry(Detail.BLOCKS, 10.0);
    assertThatThrownBy(() -> details(stream, filters -> TestMatrices.scaled(filters, 1.0001)))
        .hasMessageContaining("when paced, wrong output");
  }

  private static Map<Detail, Double> details(
      Workload workload, UnaryOperator<FilterMatrix> change) {
    try (Backend cpu = Backends.open("cpu")) {
      Object changed =
          Proxy.newProxyInstance(
              PacedTest.class.getClassLoader(),
              new Class<?>[] {Backend.class},
              (proxy, method, arguments) -> {
                if (arguments != null && arguments[0] instanceof FilterMatrix filters) {
                  arguments[0] = change.apply(filters);
                }
                return method.invoke(cpu, arguments);
              });
      return workload.prepare((Backend) changed).details();
    }
  }
}
