package org.fastdecon.cli.internal.filters;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.ChannelOrder;
import org.fastdecon.formats.Curves;
import org.fastdecon.formats.DecimalMark;
import org.fastdecon.formats.Direction;
import org.fastdecon.formats.LoadedCurve;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.RawType;
import org.fastdecon.formats.ResponseReader;
import org.fastdecon.formats.ResponseReader.Axis;
import org.fastdecon.formats.ResponseReader.FirstColumn;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.common.MessageText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** What files of responses leave open, for the commands that read them. */
final class ReadOptions implements IdleOptions {
  /** A SOFA file with more sources is a set to pick from, rather than one array of loudspeakers. */
  private static final int MOST_SOURCES_UNASKED = 32;

  private static final double NEGLIGIBLE_SAMPLES = 0.01;

  /** The role of a second measurement of the plant. */
  static final String MISMATCHED = "mismatched";

  private static final String CURVE = "curve";
  private static final String MODEL = "model";

  private static final Map<String, List<String>> KINDS_OF_OPTIONS =
      Map.of(
          "--axes", List.of("NPY", "MAT", "text"),
          "--variable", List.of("MAT"),
          "--raw-type", List.of("raw"),
          "--raw-channels", List.of("raw"),
          "--decimal-mark", List.of("text", "REW", CURVE),
          "--first-column", List.of("text", "REW"),
          "--column", List.of(CURVE));

  private static final List<String> ALL = List.of("all");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--inputs",
      paramLabel = "N",
      description = "Divide the channels among N inputs, rather than one input a file.")
  private @Nullable Integer inputs;

  @Option(
      names = "--order",
      converter = OrderName.class,
      paramLabel = "ORDER",
      description =
          "The channels' order: by-input (the default), by-output (a file for each microphone) or hesuvi.")
  private @Nullable ChannelOrder order;

  @Option(names = "--rate", paramLabel = "HZ", description = "The rate, where no file states it.")
  private @Nullable Double rate;

  @Option(
      names = "--sources",
      split = ",",
      paramLabel = "AZ[:EL]",
      description = "SOFA: the loudspeakers' directions, left positive, such as 30,-30; or all.")
  private @Nullable List<String> sources;

  @Option(
      names = "--measurements",
      split = ",",
      paramLabel = "M",
      description = "SOFA: measurements by number, from 1.")
  private @Nullable List<Integer> measurements;

  @Option(
      names = "--distance",
      paramLabel = "M",
      description = "To the loudspeakers. SOFA: default the farthest; --sphere: default 0.5.")
  private @Nullable Double distance;

  @Option(
      names = "--axes",
      split = ",",
      paramLabel = "AXIS",
      description =
          "NPY, MAT, text: the order of taps and channels, or of taps, inputs and outputs.")
  private @Nullable List<Axis> axes;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "MAT: the array to read, or several with commas between them.")
  private @Nullable String variable;

  @Option(
      names = "--raw-type",
      paramLabel = "TYPE",
      description = "Raw: float32, float64, int16, int24 or int32.")
  private @Nullable RawType rawType;

  @Option(names = "--raw-channels", paramLabel = "N", description = "Raw: interleaved channels.")
  private @Nullable Integer rawChannels;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "Text: point or comma, where the numbers leave it open.")
  private @Nullable DecimalMark decimalMark;

  @Option(
      names = "--first-column",
      paramLabel = "KIND",
      description = "Text: samples, seconds, milliseconds or index.")
  private @Nullable FirstColumn firstColumn;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      description = "Curves: the column of levels, where there are several.")
  private @Nullable String column;

  @Option(
      names = "--rotate",
      paramLabel = "N",
      description = "Move the last N samples to the front, where the responses wrap around.")
  private int rotation;

  private OptionalDouble mainStartTime = OptionalDouble.empty();

  /** What was said of the main set, and need not be said again for each turn of the head. */
  private List<String> mainWarnings = List.of();

  private final List<LoadedResponses> measured = new ArrayList<>();

  /**
   * The first word of the format of each file that has been read, {@link #CURVE} or {@link #MODEL}.
   */
  private final Set<String> kinds = new HashSet<>();

  @Override
  public Map<String, String> idleOptions() {
    Map<String, String> idle = new HashMap<>();
    if (Set.of(CURVE).containsAll(kinds)) {
      Stream.of(
              "--inputs",
              "--order",
              "--rate",
              "--sources",
              "--measurements",
              "--distance",
              "--rotate")
          .forEach(option -> idle.put(option, "no responses or FIR filters are read"));
    } else if (measurements != null) {
      idle.put("--distance", "--measurements names the sources");
    }
    KINDS_OF_OPTIONS.forEach(
        (option, takers) -> {
          if (Collections.disjoint(takers, kinds)) {
            idle.put(
                option, "it is for " + String.join(" or ", takers) + " files, and none is read");
          }
        });
    return idle;
  }

  private void noteKinds(LoadedResponses loaded) {
    loaded.formats().forEach(format -> kinds.add(format.split("[ ,]", 2)[0]));
  }

  /** Returns the main set, and those like it that have been read. */
  List<LoadedResponses> measurements() {
    return measured;
  }

  /** Returns {@code --rate}, which also serves responses that come from no file. */
  OptionalDouble rate() {
    kinds.add(MODEL);
    return rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate);
  }

  OptionalDouble distance() {
    return distance == null ? OptionalDouble.empty() : OptionalDouble.of(distance);
  }

  @Nullable ChannelOrder order() {
    return order;
  }

  /** Tells whether an option says what to take from files. */
  boolean describesFiles() {
    return picks() || givesShape() || rotation != 0;
  }

  boolean givesShape() {
    return inputs != null || order != null;
  }

  /** Reads a command's main set of files, which every option describes, and reports on stderr. */
  LoadedResponses read(String role, List<Path> files) {
    LoadedResponses loaded = load(files);
    report(role, files, loaded, picks(), "--sources 30,-30, or say --sources all");
    measured.add(loaded);
    mainStartTime = loaded.startTime();
    mainWarnings = loaded.warnings().stream().map(ReadOptions::withoutNumbers).toList();
    return loaded;
  }

  /** Reads a further set that every option describes as it does the main one. */
  FilterMatrix readLikeMain(String role, List<Path> files) {
    LoadedResponses loaded = load(files);
    report(role, files, loaded, picks(), "--sources 30,-30, or say --sources all");
    measured.add(loaded);
    return loaded.matrix();
  }

  /** Reads the main set, or one like it, without a report. */
  LoadedResponses load(List<Path> files) {
    LoadedResponses loaded = reader().read(files);
    check(files, loaded);
    return loaded;
  }

  /** Reads the main set again, as a head hears it that has turned to the left by an angle. */
  FilterMatrix turned(List<Path> files, double degrees) {
    if (sources == null || sources.equals(ALL)) {
      throw new BadInputException("--turns needs --sphere, or a SOFA file with --sources");
    }
    List<Direction> directions =
        sources.stream()
            .map(Direction::parse)
            .map(source -> Direction.of(source.azimuth() - degrees, source.elevation()))
            .toList();
    LoadedResponses loaded = reader().sources(directions).read(files);
    report("turned by " + MessageText.exact(degrees) + "°: " + loaded.matrix(), loaded.notes());
    loaded.warnings().stream()
        .filter(warning -> !mainWarnings.contains(withoutNumbers(warning)))
        .forEach(warning -> Messages.warn(command, warning));
    return loaded.matrix();
  }

  private static String withoutNumbers(String warning) {
    return warning.replaceAll("[-.\\d]", "");
  }

  /** Refuses options that the main set contradicts, or has no use for. */
  void check(List<Path> files, LoadedResponses loaded) {
    noteKinds(loaded);
    if (rate != null) {
      requireRate(files, loaded, rate, "--rate says");
    }
    Require.that(!picks() || isSofa(loaded), "--sources and --measurements need a SOFA file");
    Require.that(distance == null || isSofa(loaded), "--distance needs a SOFA file or --sphere");
  }

  private boolean picks() {
    return sources != null || measurements != null;
  }

  private static boolean isSofa(LoadedResponses loaded) {
    return loaded.formats().stream().anyMatch(format -> format.startsWith("SOFA"));
  }

  private void report(
      String role, List<Path> files, LoadedResponses loaded, boolean picked, String howToPick) {
    Require.that(
        picked
            || loaded.matrix().inputs() <= MOST_SOURCES_UNASKED * files.size()
            || !isSofa(loaded),
        "%s: holds %d sources; pick some, as in %s",
        files.get(0),
        loaded.matrix().inputs(),
        howToPick);
    report(role + ": " + loaded.matrix(), loaded.notes());
    warn(loaded);
  }

  /**
   * Reads a further set that must fit a plant, whose rate it takes if it states none.
   *
   * @param outputs the plant's outputs for a target, and its inputs for filters
   */
  LoadedResponses readFor(FilterMatrix plant, int outputs, String role, List<Path> files) {
    return readFor(plant, outputs, role, files, List.of(), null);
  }

  /**
   * The same, with the directions that the option {@code --ROLE-sources} picks from a SOFA file,
   * and the order of the channels.
   */
  private LoadedResponses readFor(
      FilterMatrix plant,
      int outputs,
      String role,
      List<Path> files,
      List<String> directions,
      @Nullable ChannelOrder filesOrder) {
    ResponseReader reader =
        formatReader()
            .sampleRate(plant.sampleRate())
            .outputs(outputs)
            .sources(directions.stream().map(Direction::parse).toList());
    if (filesOrder != null) {
      reader.order(filesOrder);
    }
    // Unlike a target or filters, a second measurement was made and stored as the plant was.
    boolean measurement = role.equals(MISMATCHED);
    if (measurement) {
      reader.rotate(rotation);
      measured.stream().limit(1).forEach(reader::onScaleOf);
    }
    LoadedResponses loaded = reader.read(files);
    noteKinds(loaded);
    if (measurement) {
      measured.add(loaded);
    }
    report(role, files, loaded, !directions.isEmpty(), "--" + role + "-sources 30,-30");
    requireRate(files, loaded, plant.sampleRate(), "the plant is at");
    Require.that(directions.isEmpty() || isSofa(loaded), "--%s-sources needs a SOFA file", role);
    double offset =
        plant.sampleRate()
            * (loaded.startTime().orElse(Double.NaN) - mainStartTime.orElse(Double.NaN));
    if (Math.abs(offset) > NEGLIGIBLE_SAMPLES) {
      command
          .commandLine()
          .getErr()
          .printf(
              Locale.ROOT,
              "warning: the %s starts %.2f samples %s the plant by their clocks, but both count"
                  + " from their first sample%n",
              role,
              Math.abs(offset),
              offset > 0 ? "after" : "before");
    }
    return loaded;
  }

  /** The same for a set that need not be given. */
  Optional<FilterMatrix> readIfGiven(
      FilterMatrix plant,
      int outputs,
      String role,
      List<Path> files,
      List<String> directions,
      @Nullable ChannelOrder filesOrder) {
    Require.that(directions.isEmpty() || !files.isEmpty(), "--%s-sources needs --%s", role, role);
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(readFor(plant, outputs, role, files, directions, filesOrder).matrix());
  }

  /** Reads a curve, and says on stderr what it took. */
  FrequencyCurve curve(Path file) {
    return curve("curve", file, UnaryOperator.identity());
  }

  /** The same, for a curve that the library adapts to its use. */
  FrequencyCurve curve(String role, Path file, UnaryOperator<LoadedCurve> adapted) {
    return reported(role, file, adapted.apply(loadCurve(file)));
  }

  /** The same for the calibrations of a plant's microphones. */
  List<FrequencyCurve> calibrations(List<Path> files, LoadedResponses plant) {
    List<LoadedCurve> curves =
        LoadedCurve.asCalibrations(files.stream().map(this::loadCurve).toList(), plant);
    return IntStream.range(0, files.size())
        .mapToObj(index -> reported("calibration", files.get(index), curves.get(index)))
        .toList();
  }

  private FrequencyCurve reported(String role, Path file, LoadedCurve loaded) {
    report(role + ": " + MessageText.printable(file.toString()) + ": " + loaded, loaded.notes());
    return loaded.curve();
  }

  LoadedCurve loadCurve(Path file) {
    kinds.add(CURVE);
    Curves.Reader reader = Curves.reader();
    if (decimalMark != null) {
      reader.decimalMark(decimalMark);
    }
    if (column != null) {
      reader.column(column);
    }
    return reader.read(file);
  }

  /** Prints what was read, with the choices made in reading it. */
  void report(String summary, List<String> notes) {
    PrintWriter err = command.commandLine().getErr();
    err.println(summary);
    notes.forEach(note -> err.println("  " + Messages.withFlags(note)));
  }

  void warn(LoadedResponses loaded) {
    loaded.warnings().forEach(line -> Messages.warn(command, line));
  }

  /** Returns a new reader with every option. */
  ResponseReader reader() {
    ResponseReader reader = formatReader();
    if (inputs != null) {
      reader.inputs(inputs);
    }
    if (order != null) {
      reader.order(order);
    }
    if (sources != null && !sources.equals(ALL)) {
      reader.sources(sources.stream().map(Direction::parse).toList());
    }
    if (measurements != null) {
      reader.measurements(measurements);
    }
    measured.stream().limit(1).forEach(reader::onScaleOf);
    return reader.rotate(rotation);
  }

  /** Returns a new reader with the options that say how files are stored, but not what to take. */
  private ResponseReader formatReader() {
    ResponseReader reader = Responses.reader();
    if (rate != null) {
      reader.sampleRate(rate);
    }
    if (distance != null) {
      reader.distance(distance);
    }
    if (axes != null) {
      reader.axes(axes);
    }
    if (variable != null) {
      reader.variable(variable);
    }
    if (rawType != null) {
      reader.rawType(rawType);
    }
    if (rawChannels != null) {
      reader.rawChannels(rawChannels);
    }
    if (decimalMark != null) {
      reader.decimalMark(decimalMark);
    }
    if (firstColumn != null) {
      reader.firstColumn(firstColumn);
    }
    return reader;
  }

  /** Returns the constant that is shown under a name, such as {@code by-input}. */
  static <E extends Enum<E>> E named(E[] constants, String name) {
    return Arrays.stream(constants)
        .filter(each -> each.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "must be one of " + List.of(constants) + ", not '" + name + "'"));
  }

  /** picocli's own converter would list the constants' Java names too. */
  static final class OrderName implements ITypeConverter<ChannelOrder> {
    @Override
    public ChannelOrder convert(String name) {
      return named(ChannelOrder.values(), name);
    }
  }

  private static void requireRate(
      List<Path> files, LoadedResponses loaded, double expected, String whoSays) {
    double actual = loaded.matrix().sampleRate();
    Require.that(
        actual == expected,
        "%s is at %s Hz, but %s %s Hz; nothing is resampled",
        files.get(0),
        MessageText.exact(actual),
        whoSays,
        MessageText.exact(expected));
  }
}
