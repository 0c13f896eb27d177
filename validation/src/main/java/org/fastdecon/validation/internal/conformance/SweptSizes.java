package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Contract;

/** The sizes that are swept. Each list of shapes becomes one check. */
final class SweptSizes {
  /** Shapes of one operation, and the end of their check's id. */
  record Sweep(String name, List<Shape> shapes) {}

  /** One shape of each operation, with room for gaps that are longer and shorter than a filter. */
  static final List<String> FOR_EACH_SIGNAL =
      List.of(
          "forward-3x2:size=1024:taps=1000",
          "inverse-3x2:size=1024",
          "multiply-3x5x2:bins=129",
          "multiply_adjoint-3x5x2:bins=129",
          "solve-5x3x2:bins=129",
          "singular_values-5x3:bins=129",
          "design-5x3x2:size=256:taps=100",
          "convolve-2x3:taps=1000:frames=160000",
          "stream-2x3:taps=600:block=64:frames=6144");

  /** One shape of each operation that takes about a millisecond. */
  static final List<String> REPEATED =
      List.of(
          "forward-3x2:size=256",
          "inverse-3x2:size=256",
          "multiply-3x2x2:bins=65",
          "multiply_adjoint-3x2x2:bins=65",
          "solve-3x2x2:bins=65",
          "singular_values-3x2:bins=33",
          "design-3x2x2:size=64:taps=40",
          "convolve-2x2:taps=70:frames=200",
          "stream-2x2:taps=70:block=32:frames=128");

  /** Several dimensions at once. Each ladder ends beyond 2³¹ bytes in one array. */
  static final List<String> DEEP =
      List.of(
          "forward-32x32:size=16384:taps=10001",
          "forward-5x7:size=2097152",
          "forward-64x65:size=131072:taps=70001",
          "inverse-32x32:size=16384",
          "inverse-5x7:size=2097152",
          "inverse-64x65:size=131072",
          "multiply-33x32x31:bins=8193",
          "multiply-128x128x17:bins=16385",
          "multiply_adjoint-33x32x31:bins=8193",
          "multiply_adjoint-128x128x17:bins=16385",
          "solve-8x8x8:bins=131073",
          "solve-74x32x33:bins=4097",
          "solve-127x128:bins=257",
          "solve-65x64x3:bins=65537",
          "singular_values-8x9:bins=65537",
          "singular_values-74x32:bins=1025",
          "singular_values-128x4:bins=524289",
          "design-16x16:size=65536:taps=20001",
          "design-74x8x3:size=32768:taps=8001",
          "design-64x65x2:size=131072:taps=4001",
          "convolve-16x17:taps=65537:frames=1100000",
          "convolve-64x64:taps=8193:frames=270000",
          "convolve-64x65:taps=131073:frames=400000",
          "stream-8x8:taps=4097:block=32:frames=2200000",
          "stream-16x17:taps=65537:block=128",
          "stream-64x64:taps=8193:block=256",
          "stream-32x33:taps=65537:block=1024",
          "stream-64x65:taps=131073:block=4096");

  private static final int ORDERS_IN_A_CHECK = 32;

  private SweptSizes() {}

  /** Returns the sweeps through the boundaries of lanes, tiles, groups and partitions. */
  static List<Sweep> boundaries() {
    List<Sweep> sweeps = new ArrayList<>();
    for (int low = 1; low < Contract.MAX_ORDER; low += ORDERS_IN_A_CHECK) {
      int[] orders = IntStream.range(low, low + ORDERS_IN_A_CHECK).toArray();
      String name = "orders-" + low + "-to-" + (low + ORDERS_IN_A_CHECK - 1);
      sweeps.add(each(name, orders, "solve-#x#x2:bins=1", "solve-#x5:bins=3", "solve-3x#:bins=3"));
      sweeps.add(
          each(
              name,
              orders,
              "singular_values-#x#:bins=1",
              "singular_values-#x3:bins=2",
              "singular_values-2x#:bins=2"));
      sweeps.add(each(name, orders, "design-#x#x1:size=2", "design-2x#:size=8:taps=5"));
    }
    int[] channels = IntStream.concat(IntStream.rangeClosed(1, 14), around(16, 256)).toArray();
    int[] bins = IntStream.concat(IntStream.rangeClosed(1, 14), around(16, 4096)).toArray();
    for (String product : List.of("multiply", "multiply_adjoint")) {
      sweeps.add(
          each(
              "channels",
              channels,
              product + "-#x3x2:bins=5",
              product + "-3x#x2:bins=5",
              product + "-2x3x#:bins=5"));
      sweeps.add(each("bins", bins, product + "-3x2x2:bins=#"));
    }
    int[] transforms = IntStream.rangeClosed(1, 14).map(bits -> 1 << bits).toArray();
    // A convolver for throughput takes a long block, however short the audio is.
    int[] fewCounts = {2, 3, 4, 5, 7, 8, 9, 16, 17, 33};
    int[] fewTaps = {255, 256, 257, 1025, 4095, 4096, 8193};
    int[] taps = around(2, 8192).toArray();
    int[] blocks =
        IntStream.concat(around(2, 8192), IntStream.of(48, 96, 192, 240, 441, 480, 960, 1000, 4800))
            .toArray();
    Collections.addAll(
        sweeps,
        each("channels", channels, "forward-#x1:size=64:taps=50", "forward-2x#:size=512"),
        each("padding", around(2, 512).toArray(), "forward-2x1:size=1024:taps=#"),
        each("channels", channels, "inverse-#x1:size=64", "inverse-2x#:size=512"),
        each("targets", channels, "solve-3x2x#:bins=5", "solve-7x9x#:bins=5"),
        each("bins", bins, "solve-2x2:bins=#", "solve-6x5x2:bins=#"),
        each("bins", bins, "singular_values-3x2:bins=#"),
        each("targets", channels, "design-3x2x#:size=16:taps=9"),
        each("transforms", transforms, "design-2x3x2:size=#"),
        each("channels", fewCounts, "convolve-#x1:taps=20", "convolve-1x#:taps=20"),
        each("taps", fewTaps, "convolve-1x1:taps=#"),
        each("channels", channels, "stream-#x2:taps=70:block=32", "stream-2x#:taps=70:block=32"),
        each("taps", taps, "stream-1x2:taps=#:block=256"),
        each("blocks", blocks, "stream-2x2:taps=300:block=#"));
    return sweeps;
  }

  /** Returns each dimension in turn as large as real work makes it, and counts beyond 2¹⁶. */
  static List<Sweep> large() {
    return List.of(
        one("many-signals", "forward-257x257:size=8:taps=7"),
        one("many-signals", "inverse-257x257:size=8"),
        one("many-bins", "multiply-2x3x2:bins=70001"),
        one("many-bins", "multiply_adjoint-2x3x2:bins=70001"),
        one(
            "many-bins",
            "solve-1x1:bins=270001",
            "solve-2x2:bins=135001",
            "solve-6x5x1:bins=66001"),
        one("many-targets", "solve-5x4x1025:bins=9", "solve-128x128x129:bins=1"),
        one("many-bins", "singular_values-3x2:bins=70001"),
        one("long-filters", "design-2x2x1:size=262144:taps=140001", "design-1x1:size=1048576"),
        one("many-channels", "design-74x8:size=512:taps=300", "design-33x34x35:size=64"),
        one("long-audio", "convolve-1x2:taps=300:frames=1100000"),
        one("long-filters", "convolve-1x1:taps=530001:frames=600000"),
        one("many-channels", "convolve-65x66:taps=100", "convolve-1x257:taps=9"),
        one("many-blocks", "stream-1x1:taps=5:block=2:frames=132000"),
        one("long-audio", "stream-1x2:taps=600:block=256:frames=1100000"),
        one("long-blocks", "stream-1x2:taps=70001:block=65537:frames=200000"),
        one(
            "long-filters",
            "stream-2x1:taps=66001:block=1024:frames=140000",
            "stream-1x1:taps=270001:block=16384:frames=300000"),
        one("many-partitions", "stream-1x1:taps=4201:block=4"),
        one("many-channels", "stream-65x66:taps=150:block=64", "stream-513x1:taps=9:block=16"));
  }

  /** Returns the powers of two in a range, each with its two neighbours. */
  private static IntStream around(int least, int most) {
    return IntStream.iterate(least, power -> power <= most, power -> 2 * power)
        .flatMap(power -> IntStream.of(power - 1, power, power + 1))
        .distinct();
  }

  /** Puts each count in the place of the # in each form. */
  private static Sweep each(String name, int[] counts, String... forms) {
    List<Shape> shapes = new ArrayList<>();
    for (int count : counts) {
      for (String form : forms) {
        shapes.add(new Shape(form.replace("#", Integer.toString(count))));
      }
    }
    return new Sweep("sizes/" + name, shapes);
  }

  private static Sweep one(String name, String... shapes) {
    return new Sweep("large/" + name, Arrays.stream(shapes).map(Shape::new).toList());
  }
}
