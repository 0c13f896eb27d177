package org.fastdecon.benchmarks.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Inversion;
import org.fastdecon.benchmarks.internal.workloads.KirkebyClaim;
import org.fastdecon.benchmarks.internal.workloads.Probe;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Device;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * Every workload, by name. A name is either listed here, or gives a {@link Family} and a shape, as
 * {@code design-5x3} does. Settings may follow either kind: {@code design-5x3:taps=2048}.
 */
public final class Catalogue {
  /** Raise this when a workload's definition changes: times of two versions are not comparable. */
  public static final int VERSION = 1;

  /**
   * A named workload.
   *
   * @param sweep the series to which it belongs, if any, and {@code size} its place there
   * @param gpuOnly whether it is sized to fill a GPU, and nobody has asked for it on a processor
   */
  public record Entry(
      String name, Workload workload, @Nullable String sweep, int size, boolean gpuOnly) {
    /** Names a workload that belongs to no sweep. */
    public Entry(String name, Workload workload) {
      this(name, workload, null, 0, false);
    }
  }

  /** What the listed names stand for, where that is not their family's defaults. */
  private static final Map<String, String> PRESETS =
      Map.ofEntries(
          Map.entry("solve-32x16x16", "solve-32x16x16:bins=4096"),
          Map.entry("solve-74x8x1", "solve-74x8x1:bins=4096"),
          Map.entry("single-solve-32x16x16", "single-solve-32x16x16:bins=4096"),
          Map.entry("design-2x2", "design-2x2:taps=65536"),
          Map.entry("convolve-2x2", "convolve-2x2:taps=65536:seconds=600"),
          Map.entry("convolve-8x8", "convolve-8x8:seconds=120"),
          Map.entry("stream-2x2", "stream-2x2:taps=65536:block=1024:seconds=60"),
          Map.entry("process-apply", "process-apply-2x2:taps=65536:seconds=600"),
          Map.entry("process-design", "process-design-2x2:taps=4096:plant-taps=128:beta=1e-4"),
          Map.entry("large-solve-2x2x2", "solve-2x2x2:bins=2097152"),
          Map.entry("large-solve-74x8x1", "solve-74x8x1:bins=32768"),
          Map.entry("large-single-solve-8x8x8", "single-solve-8x8x8:bins=262144"),
          Map.entry("large-stream-64x64", "stream-64x64:taps=48000:block=128:seconds=2"),
          Map.entry("large-solve-8x8x8", "solve-8x8x8:bins=131072"),
          Map.entry("large-solve-32x16x16", "solve-32x16x16:bins=32768"),
          Map.entry("large-single-solve-32x16x16", "single-solve-32x16x16:bins=32768"),
          Map.entry("large-svd-32x16", "svd-32x16:bins=32768"),
          Map.entry("large-fft-1024", "fft-1024:count=32768"),
          Map.entry("large-fft-65536", "fft-65536:count=512"),
          Map.entry("large-design-64x32", "design-64x32:taps=16384"),
          Map.entry("large-convolve-32x32", "convolve-32x32:seconds=30"));

  private static final List<Entry> MAIN =
      entries(
          "solve-2x2x2",
          "solve-8x8x8",
          "solve-32x16x16",
          "solve-74x8x1",
          "solve-64x64x64",
          "single-solve-8x8x8",
          "single-solve-32x16x16",
          "svd-32x16",
          "fft-1024",
          "fft-65536",
          "design-2x2",
          "design-32x16",
          "convolve-2x2",
          "convolve-8x8",
          "stream-2x2",
          "constrained-74x8");

  /** One workload for each kind of job, in the order of their use to somebody who makes filters. */
  private static final List<String> HEADLINE =
      List.of(
          "design-32x16",
          "convolve-8x8",
          "solve-32x16x16",
          "stream-16x16:taps=16384:block=128",
          "fft-1024");

  private static final String CAPACITY = "capacity-NxN:taps=16384:block=256";

  /** A search for the capacity with runs of the usual length takes up to half a minute. */
  private static final int SECONDS_FOR_A_FULL_SEARCH = 240;

  private static final List<Entry> LARGE =
      PRESETS.keySet().stream()
          .filter(name -> name.startsWith("large-"))
          .sorted()
          .map(name -> new Entry(name, sized(name), null, 0, true))
          .toList();

  private static final List<Entry> MATRIX_STREAMS =
      entries(
          "stream-8x8:taps=65536:block=128",
          "stream-16x16:taps=16384:block=128",
          "stream-32x32:taps=8192:block=256");

  private static final List<Entry> PACED =
      entries("paced-8x8:taps=65536:block=128", "capacity-N:taps=65536:block=128", CAPACITY);

  private static final List<Entry> PROCESSES =
      entries(
          "process-apply",
          "process-design",
          "process-apply-8x8:taps=65536:block=128",
          "process-apply-16x16:taps=16384:block=128",
          "process-apply-32x32:taps=8192:block=256",
          "process-design-48x24:taps=16384",
          "process-analyze-48x24:taps=16384");

  private static final List<Entry> RIVALS =
      List.of(
          new Entry("kirkeby-fast", KirkebyClaim.FAST),
          new Entry("kirkeby-descent", KirkebyClaim.STEEPEST_DESCENT),
          new Entry("invert-iir", Inversion.IIR),
          new Entry("invert-direct", Inversion.DIRECT),
          new Entry("invert-fft", Inversion.FFT),
          new Entry("invert-fft-64", Inversion.FFT_IN_BLOCKS));

  private static final List<Entry> SWEEPS =
      Stream.of(
              sweep("solve-bins", "solve-8x8x8:bins=%d", 8, 80, 800, 8_000, 80_000),
              sweep("fft-size", "fft-%d:count=4", 1 << 8, 1 << 12, 1 << 16, 1 << 20),
              sweep("design-taps", "design-2x2:taps=%d", 1 << 10, 1 << 13, 1 << 16, 1 << 19),
              sweep("convolve-taps", "convolve-2x2:taps=%d:seconds=60", 3_000, 30_000, 300_000),
              sweep("convolve-seconds", "convolve-2x2:taps=16384:seconds=%d", 3, 30, 300))
          .flatMap(entries -> entries)
          .toList();

  private Catalogue() {}

  /** Returns the workloads of a first look at a device. */
  public static List<Entry> main() {
    return Stream.concat(MAIN.stream(), LARGE.stream()).toList();
  }

  /** Returns the workloads of a run that has so many seconds, the most useful first. */
  public static List<Entry> forTimeLimit(double seconds) {
    return Stream.of(
            entries(HEADLINE.toArray(String[]::new)),
            entries(seconds < SECONDS_FOR_A_FULL_SEARCH ? CAPACITY + ":seconds=1" : CAPACITY),
            LARGE,
            MAIN.stream().filter(entry -> !isHeadline(entry.name())).toList())
        .flatMap(List::stream)
        .toList();
  }

  /** Tells whether a workload stands for its kind of job. */
  public static boolean isHeadline(String name) {
    return HEADLINE.contains(name);
  }

  /** Returns the workloads on which peers compete. */
  public static List<Entry> contested() {
    return Stream.of(main(), MATRIX_STREAMS, PROCESSES).flatMap(List::stream).toList();
  }

  /**
   * Returns brief workloads that between them use every kernel that has parameters. For a card each
   * moves about 200 MB in single precision, which is four times an H100's cache.
   */
  public static List<Workload> forTuning(Device device) {
    Stream<String> names =
        device.kind() == Device.Kind.GPU && !device.isIntegrated()
            ? Stream.of(
                "solve-2x2x2:bins=2097152",
                "solve-8x8x8:bins=131072",
                "solve-32x16x16:bins=16384",
                "solve-64x64x64:bins=2048",
                "fft-1024:count=24576",
                "fft-65536:count=384",
                "convolve-4x4:seconds=130")
            : Stream.of(
                "solve-2x2x2",
                "solve-8x8x8:bins=4096",
                "solve-32x16x16:bins=1024",
                "solve-64x64x64:bins=128",
                "fft-1024:count=1024",
                "fft-65536:count=16",
                "convolve-4x4:seconds=10");
    return names.map(Catalogue::sized).toList();
  }

  /** Returns every listed workload. */
  public static List<Entry> all() {
    return Stream.of(contested(), PACED, RIVALS, SWEEPS).flatMap(List::stream).toList();
  }

  /**
   * Returns the workloads that some names and globs select: the listed ones in their order, and
   * then the others. A glob selects a listed name with settings only if it has a colon too, and a
   * large workload only if it starts with "large". Settings without a wildcard go to every workload
   * that the glob selects, as in {@code solve-*:bins=100}.
   */
  public static List<Entry> matching(List<String> patterns) {
    Map<String, Entry> selected = new LinkedHashMap<>();
    patterns.stream()
        .flatMap(pattern -> selectedBy(pattern.strip()).stream())
        .forEach(entry -> selected.put(entry.name(), entry));
    return Stream.concat(all().stream().map(Entry::name), selected.keySet().stream())
        .distinct()
        .flatMap(name -> Stream.ofNullable(selected.get(name)))
        .map(entry -> entry.gpuOnly() ? new Entry(entry.name(), entry.workload()) : entry)
        .toList();
  }

  /** Returns the workload or the {@link Probe} of a name. */
  public static Workload named(String name) {
    return Arrays.stream(Probe.values())
        .filter(probe -> probe.name().equals(name))
        .map(Workload.class::cast)
        .findFirst()
        .orElseGet(() -> selectedBy(name).get(0).workload());
  }

  private static List<Entry> selectedBy(String pattern) {
    List<Entry> listed = listed(pattern);
    if (!listed.isEmpty()) {
      return listed;
    }
    if (!isGlob(pattern)) {
      return entries(pattern);
    }
    String settings = pattern.substring(stem(pattern).length());
    List<Entry> stems = isGlob(settings) ? List.of() : listed(stem(pattern));
    Require.that(
        !stems.isEmpty(), "no workload matches '%s'; `Catalogue.all()` names them", pattern);
    return entries(stems.stream().map(entry -> entry.name() + settings).toArray(String[]::new));
  }

  private static List<Entry> listed(String glob) {
    String regex =
        glob.chars()
            .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
            .collect(Collectors.joining());
    return all().stream()
        .filter(entry -> entry.name().contains(":") == glob.contains(":"))
        .filter(entry -> !entry.gpuOnly() || glob.startsWith("large"))
        .filter(entry -> entry.name().matches(regex))
        .toList();
  }

  private static boolean isGlob(String pattern) {
    return pattern.contains("*") || pattern.contains("?");
  }

  private static String stem(String name) {
    return name.split(":", 2)[0];
  }

  private static List<Entry> entries(String... names) {
    return Arrays.stream(names).map(name -> new Entry(name, sized(name))).toList();
  }

  private static Workload sized(String name) {
    String preset = PRESETS.getOrDefault(stem(name), stem(name));
    Family family =
        Arrays.stream(Family.values())
            .filter(each -> (stem(preset) + "-").startsWith(each.prefix()))
            .findFirst()
            .orElseThrow(() -> unknown(name));
    try {
      Map<String, String> settings = WorkloadSizes.parse(preset);
      settings.putAll(WorkloadSizes.parse(name));
      String shape = stem(preset).replaceFirst("^" + family.prefix() + "?", "");
      WorkloadSizes sizes = new WorkloadSizes(shape, settings);
      Workload workload = family.workload(sizes);
      sizes.requireAllUsed();
      return workload;
    } catch (BadInputException refusal) {
      throw new BadInputException("workload '" + name + "': " + refusal.getMessage(), refusal);
    }
  }

  private static BadInputException unknown(String name) {
    if (!listed(stem(name)).isEmpty()) {
      return new BadInputException("workload '" + stem(name) + "' takes no settings");
    }
    return new BadInputException(
        "no workload matches '"
            + name
            + "'; `Catalogue.all()` names them, and any shape may follow "
            + Arrays.stream(Family.values()).map(Family::prefix).collect(Collectors.joining(", ")));
  }

  private static Stream<Entry> sweep(String name, String definition, int... sizes) {
    return Arrays.stream(sizes)
        .mapToObj(
            size ->
                new Entry(
                    "sweep-" + name + "-" + size,
                    sized(definition.replace("%d", Integer.toString(size))),
                    name,
                    size,
                    false));
  }
}
