package org.fastdecon.gpu.internal.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.gpu.internal.WatchedContext;
import org.fastdecon.gpu.internal.WatchedContext.Started;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams on a device's kernels, where they outgrow a buffer, a work-group or the cache. */
@Tag("slow")
class GpuStreamTest {
  private final WatchedContext.Tally tally = new WatchedContext.Tally();

  @ParameterizedTest
  @CsvSource({
    // settings, outputs, inputs, taps, block, the kernels of a block
    "max-allocation=1000000, 5, 3, 700, 100, stream_begin stream_end",
    "max-allocation=120000, 5, 3, 700, 100, stream_begin stream_begin stream_begin stream_begin stream_end",
    "max-allocation=9000000, 1, 130, 100, 128, stream_begin stream_begin stream_end",
    "group-points=256, 2, 3, 1500, 512, fft_pass fft_split stream_products stream_sums fft_merge fft_pass",
    "group-points=256, 2, 3, 100, 512, fft_pass fft_split stream_products fft_merge fft_pass",
  })
  void aUniformStreamTakesTheFewestLaunchesThatFit(
      String settings, int outputs, int inputs, int taps, int block, String kernels) {
    List<List<Started>> calls = play(settings, TestMatrices.noise(outputs, inputs, taps, 1), block);

    assertThat(calls)
        .allSatisfy(
            call -> assertThat(call).extracting(Started::name).containsExactly(kernels.split(" ")));
  }

  /** The ring outgrows a buffer; then even one tile of uniform partitions would. */
  @ParameterizedTest
  @CsvSource({"40000, 1, 3, 2000, 100", "140000, 5, 3, 3000, 16", "100000, 5, 3, 3000, 25"})
  void aStreamThatSmallBuffersCutIntoPiecesMatchesTheOracle(
      int allocation, int outputs, int inputs, int taps, int block) {
    List<List<Started>> calls =
        play("max-allocation=" + allocation, TestMatrices.noise(outputs, inputs, taps, 1), block);

    assertThat(calls.stream().flatMap(List::stream).map(Started::name))
        .contains("copy_rows", "stream_products");
  }

  @ParameterizedTest
  @CsvSource({"1073741824, 64", "8000000, 64", "8000000, 100"})
  void spectraBeyondTheCacheTakeLongerBlocksWhoseWorkIsSpreadEvenly(int allocation, int block) {
    FilterMatrix filters = TestMatrices.noise(19, 20, 14_000, 1);

    LongSummaryStatistics products =
        play("max-allocation=" + allocation, filters, block).stream()
            .skip(filters.taps() / block / 2)
            .mapToLong(call -> call.stream().mapToLong(GpuStreamTest::products).sum())
            .summaryStatistics();

    assertThat(products.getAverage()).isLessThan((double) filters.paths() * filters.taps() / 4);
    assertThat((double) products.getMax()).isLessThan(1.5 * products.getAverage());
  }

  @ParameterizedTest
  @CsvSource({
    "1073741824, 8, 8, 32768, 128, convolve_lanes",
    "1000000, 16, 16, 8192, 128, convolve_lanes",
    "1000000, 11, 14, 9000, 100, convolve_lanes",
    "400000, 15, 16, 8192, 128, stream_products"
  })
  void onCoresTheWorkOfLongerBlocksIsSpreadEvenly(
      int allocation, int outputs, int inputs, int taps, int block, String kernel) {
    FilterMatrix filters = TestMatrices.noise(outputs, inputs, taps, 1);
    List<List<Started>> calls =
        play("shape=lanes,vector-bytes=64,max-allocation=" + allocation, filters, block);
    LongSummaryStatistics products =
        calls.stream()
            .skip(taps / block / 2)
            .mapToLong(call -> call.stream().mapToLong(GpuStreamTest::products).sum())
            .summaryStatistics();

    assertThat(calls.stream().flatMap(List::stream).map(Started::name)).contains(kernel);
    assertThat(products.getAverage()).isLessThan((double) filters.paths() * taps / 3);
    assertThat((double) products.getMax()).isLessThan(1.6 * products.getAverage());
  }

  /** The transforms of the first blocks fill no quad; then the filters outgrow a buffer. */
  @ParameterizedTest
  @CsvSource({"1073741824, 5, 3, 6000, 4", "40000, 1, 3, 6000, 100", "100000, 5, 3, 3000, 25"})
  void onCoresAStreamInPiecesMatchesTheOracle(
      int allocation, int outputs, int inputs, int taps, int block) {
    List<List<Started>> calls =
        play(
            "shape=lanes,vector-bytes=64,max-allocation=" + allocation,
            TestMatrices.noise(outputs, inputs, taps, 1),
            block);

    assertThat(calls.stream().flatMap(List::stream).map(Started::name)).contains("convolve_lanes");
  }

  @Test
  void aClosedStreamIsRefusedAndHasFreedItsBuffers() {
    try (Backend backend = open("max-allocation=140000")) {
      Convolver stream = backend.convolver(TestMatrices.noise(5, 3, 3000, 1), 16);
      stream.close();

      assertThatThrownBy(() -> stream.process(new double[3][16], 0, new double[5][16], 0))
          .hasMessage("the convolver is closed");
    }
    assertThat(tally.buffers).isZero();
  }

  /** Returns the complex products of a launch, but for the few of {@code stream_end}. */
  private static long products(Started launch) {
    return switch (launch.name()) {
      case "stream_begin" ->
          inAllBins(launch, "outputs") * (launch.number("inner") - launch.number("first"));
      case "stream_products" -> inAllBins(launch, "outputs") * launch.number("inner");
      case "multiply" -> inAllBins(launch, "rows") * launch.number("inner");
      case "convolve_lanes" -> leafProducts(launch);
      default -> 0;
    };
  }

  private static long inAllBins(Started launch, String rows) {
    return (long) launch.number("bins") * launch.number(rows);
  }

  /** Returns the complex products of a launch of {@code convolve_lanes}, with eight lanes. */
  private static long leafProducts(Started launch) {
    int filterStage = 4;
    if ((launch.number("stages") & filterStage) == 0) {
      return 0;
    }
    int leaf = launch.number("leaf");
    int leaves =
        Math.min(launch.number("to"), launch.number("vectors") / leaf) - launch.number("from");
    return 8L * leaves * leaf * launch.number("outputs") * launch.number("inner");
  }

  private Backend open(String settings) {
    String shape = settings.startsWith("shape=") ? "" : "shape=mixed,";
    return WatchedContext.device(shape + settings, "watched", tally, "").open(Precision.DOUBLE);
  }

  /** Holds a stream against {@code cpu}'s, and returns what each call has launched. */
  private List<List<Started>> play(String settings, FilterMatrix filters, int block) {
    int frames = (filters.taps() / block * 3 / 2 + 3) * block;
    FilterMatrix audio = TestMatrices.noise(filters.inputs(), 1, frames, 2);
    double[][] input = new double[filters.inputs()][];
    Arrays.setAll(input, channel -> audio.path(channel, 0));
    double[][] expected = new double[filters.outputs()][frames];
    double[][] actual = new double[filters.outputs()][frames];
    List<List<Started>> calls = new ArrayList<>();
    try (Backend cpu = Backends.open("cpu");
        Convolver oracle = cpu.convolver(filters, block);
        Backend backend = open(settings);
        Convolver stream = backend.convolver(filters, block)) {
      int buffers = tally.buffers;
      for (int start = 0; start < frames; start += block) {
        oracle.process(input, start, expected, start);
        tally.started.clear();
        stream.process(input, start, actual, start);
        calls.add(List.copyOf(tally.started));
      }
      assertThat(tally.buffers).as("buffers after the last block").isEqualTo(buffers);
    }
    for (int output = 0; output < filters.outputs(); output++) {
      assertThat(
              TestMatrices.error(
                  FilterMatrix.of(expected[output]), FilterMatrix.of(actual[output])))
          .isLessThan(1e-14);
    }
    return calls;
  }
}
