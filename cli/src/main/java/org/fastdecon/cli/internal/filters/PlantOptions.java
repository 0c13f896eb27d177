package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.DELAY_AND_SUM;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.MIN_PHASE;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.plant.Calibration;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.plant.SphericalHead;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.core.zones.ZoneScene;
import org.fastdecon.formats.Inspection;
import org.fastdecon.formats.LoadedCurve;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.PlantUse;
import org.fastdecon.formats.internal.common.Plausibility;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Where the plant comes from, files or a model, and how it is prepared. */
final class PlantOptions {
  private static final double MODEL_RATE = 48_000;
  private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,3})(?:-([1-9]\\d{0,3}))?");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      arity = "0..*",
      paramLabel = "PLANT",
      description = "A file for each loudspeaker, with a channel for each microphone.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--sphere",
      split = ",",
      paramLabel = "AZ",
      description = "In place of files: a rigid-sphere head, with loudspeakers such as 5,-5.")
  private List<Double> sphere = new ArrayList<>();

  @Option(
      names = "--head-radius",
      paramLabel = "M",
      description = "The sphere's radius (default: 0.07).")
  private @Nullable Double radius;

  @Option(
      names = "--ear-angle",
      paramLabel = "DEG",
      description = "Where its ears are (default: 100).")
  private @Nullable Double earAngle;

  @Option(
      names = "--scene",
      description = "In place of files: 8 loudspeakers and two sound zones in a free field.")
  private boolean scene;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, DELAY_AND_SUM})
  @Option(
      names = "--bright",
      split = ",",
      paramLabel = "MICS",
      description = "The microphones that should hear the signal, from 1, such as 1-37.")
  private List<String> bright = new ArrayList<>();

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, DELAY_AND_SUM})
  @Option(
      names = "--dark",
      split = ",",
      paramLabel = "MICS",
      description = "Those that should not (default: all others).")
  private List<String> dark = new ArrayList<>();

  @OnlyFor({FAST, ROOM, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(names = "--per-channel", description = "The channels do not mix, as with headphones.")
  private boolean perChannel;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description =
          "Divide out the microphones' response, as lines of Hz and dB; once, or once for each.")
  private List<Path> calibrationFiles = new ArrayList<>();

  @Option(
      names = "--unchecked",
      description = "Take the files for sound responses, whatever they look like.")
  private boolean unchecked;

  private List<FrequencyCurve> calibrations = List.of();

  private boolean magnitudesOnly;

  /** Returns every file that the plant is made from. */
  List<Path> files() {
    return Stream.concat(files.stream(), calibrationFiles.stream()).toList();
  }

  /**
   * Tells whether the channels do not mix, by the option or, once it is read, by the plant's file.
   */
  boolean perChannel() {
    return perChannel;
  }

  /** Reads or models the plant, and says on stderr what it is. */
  FilterMatrix plant(ReadOptions reading) {
    Require.that(
        Stream.of(!files.isEmpty(), !sphere.isEmpty(), scene).filter(given -> given).count() == 1,
        "name the plant once: its files, or --sphere, or --scene");
    Require.that(
        !sphere.isEmpty() || (radius == null && earAngle == null),
        "--head-radius and --ear-angle need --sphere");
    Require.that(
        !scene || reading.distance().isEmpty(), "--distance needs a SOFA file or --sphere");
    if (!files.isEmpty()) {
      LoadedResponses loaded = reading.read("plant", files);
      perChannel |= loaded.metadata().perChannel() && !reading.givesShape();
      FilterMatrix plant = loaded.matrix();
      Require.that(
          !perChannel
              || plant.paths() == 1
              || !"iir"
                  .equals(
                      command.commandLine().getParseResult().matchedOptionValue("--method", "")),
          "%s: its channels do not mix, but --method iir designs a matrix; use another method",
          files.get(0));
      calibrations = reading.calibrations(calibrationFiles, loaded);
      return calibrated(plant);
    }
    Require.that(
        calibrationFiles.isEmpty() && !unchecked,
        "--calibration and --unchecked are for a measured plant, not --sphere or --scene");
    Require.that(
        !reading.describesFiles(),
        "--sources, --measurements, --inputs, --order and --rotate describe files, not --sphere or --scene");
    FilterMatrix model = scene ? scene(reading).plant() : head(reading, 0);
    command.commandLine().getErr().println("plant: " + model);
    return model;
  }

  /** Like {@link #plant}, but the files may hold frequency responses. */
  FilterMatrix plantOrMagnitudes(ReadOptions reading) {
    try {
      return plant(reading);
    } catch (BadInputException refusal) {
      if (!Plausibility.refusesMagnitudes(refusal)) {
        throw refusal;
      }
    }
    Require.that(
        !reading.describesFiles(),
        "a file of magnitudes is one loudspeaker; it has no channels to arrange");
    magnitudesOnly = true;
    calibrations =
        calibrationFiles.stream()
            .map(file -> reading.curve("calibration", file, LoadedCurve::asCalibration))
            .toList();
    FilterMatrix plant = magnitudes("plant", files, reading);
    reading.report(
        "plant: " + plant,
        List.of("magnitudes alone give no timing, and no rate; `sampleRate()` sets the filters'"));
    return calibrated(plant);
  }

  /** Tells whether the plant was made from frequency responses, and so has no phase of its own. */
  boolean magnitudesOnly() {
    return magnitudesOnly;
  }

  private static FilterMatrix magnitudes(String role, List<Path> set, ReadOptions reading) {
    List<FrequencyCurve> curves =
        set.stream().map(file -> reading.curve(role, file, UnaryOperator.identity())).toList();
    try (Backend reference = Backends.open("cpu")) {
      return Plants.fromMagnitudes(curves, reading.rate().orElse(MODEL_RATE), reference);
    }
  }

  /** Looks at every measurement for what would spoil a use, and prints and returns the warnings. */
  List<String> inspect(PlantUse use, PositionOptions positions, ReadOptions reading) {
    if (unchecked) {
      return List.of();
    }
    PlantUse needed = perChannel && use == PlantUse.MATRIX ? PlantUse.EACH_PATH : use;
    List<String> warnings = new ArrayList<>();
    for (LoadedResponses loaded : reading.measurements()) {
      warnings.addAll(
          Inspection.of(loaded, needed, positions.used()).requireResponses().warnings());
    }
    warnings.forEach(line -> Messages.warn(command, line));
    return warnings;
  }

  /** Reads a second measurement of the plant, if there is one, with the same microphones. */
  Optional<FilterMatrix> mismatched(
      FilterMatrix plant, List<Path> others, List<String> directions, ReadOptions reading) {
    return reading
        .readIfGiven(
            plant, plant.outputs(), ReadOptions.MISMATCHED, others, directions, reading.order())
        .map(this::calibrated);
  }

  /** Returns the plant with the head turned to the left by an angle. */
  FilterMatrix turned(double degrees, ReadOptions reading) {
    return sphere.isEmpty() ? calibrated(reading.turned(files, degrees)) : head(reading, degrees);
  }

  /**
   * Reads the plant as measured elsewhere, in sets of as many files as it has. Files that do not
   * divide into such sets are one set.
   */
  List<FilterMatrix> elsewhere(List<Path> others, ReadOptions reading) {
    int usual = Math.max(1, files.size());
    int each = others.size() % usual == 0 ? usual : others.size();
    return IntStream.range(0, others.size() / each)
        .mapToObj(position -> others.subList(position * each, (position + 1) * each))
        .map(
            set ->
                magnitudesOnly
                    ? magnitudes("other position", set, reading)
                    : reading.readLikeMain("other position", set))
        .map(this::calibrated)
        .toList();
  }

  private FilterMatrix calibrated(FilterMatrix plant) {
    if (calibrations.isEmpty()) {
      return plant;
    }
    try (Backend reference = Backends.open("cpu")) {
      return Calibration.divideOut(plant, calibrations, reference);
    }
  }

  private static ZoneScene scene(ReadOptions reading) {
    return reading.rate().isPresent()
        ? ZoneScene.standard().sampleRate(reading.rate().getAsDouble())
        : ZoneScene.standard();
  }

  private FilterMatrix head(ReadOptions reading, double turn) {
    double rate = reading.rate().orElse(MODEL_RATE);
    SphericalHead head = SphericalHead.standard();
    head = radius == null ? head : head.radius(radius);
    head = earAngle == null ? head : head.earAngle(earAngle);
    head = reading.distance().isEmpty() ? head : head.distance(reading.distance().getAsDouble());
    try (Backend reference = Backends.open("cpu")) {
      return head.plant(
          rate, sphere.stream().mapToDouble(azimuth -> azimuth - turn).toArray(), reference);
    }
  }

  Optional<SoundZones> zones(FilterMatrix plant) {
    Require.that(dark.isEmpty() || !bright.isEmpty(), "--dark needs --bright");
    Require.that(
        !perChannel || (bright.isEmpty() && !scene), "--per-channel leaves no sound zones");
    if (bright.isEmpty()) {
      return scene ? Optional.of(ZoneScene.standard().zones()) : Optional.empty();
    }
    List<Integer> lit = microphones("--bright", bright);
    List<Integer> others =
        IntStream.range(0, plant.outputs())
            .boxed()
            .filter(microphone -> !lit.contains(microphone))
            .toList();
    return Optional.of(SoundZones.of(lit, dark.isEmpty() ? others : microphones("--dark", dark)));
  }

  static List<Integer> microphones(String option, List<String> ranges) {
    List<Integer> microphones = new ArrayList<>();
    for (String text : ranges) {
      Matcher range = RANGE.matcher(text.strip());
      Require.that(
          range.matches(),
          "%s takes microphones counted from 1, such as 1-4,9, not '%s'",
          option,
          text);
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      Require.that(first <= last, "%s: the range %s runs backward", option, text);
      IntStream.range(first - 1, last).forEach(microphones::add);
    }
    return microphones;
  }
}
