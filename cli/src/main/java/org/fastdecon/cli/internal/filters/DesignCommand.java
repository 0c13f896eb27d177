package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.DELAY_AND_SUM;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.IIR;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.MIN_PHASE;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.BackendOptions;
import org.fastdecon.cli.internal.common.EarlyStart;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.DesignMethod;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.core.design.FirMethod;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.design.RoomCorrection;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.formats.FilterMetadata;
import org.fastdecon.formats.PlantUse;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "design",
    description = "Design inverse filters for a plant.",
    footer = {
      "",
      "Examples:",
      "  fastdecon design left.wav right.wav --method room -o eq.wav",
      "  fastdecon design left.wav right.wav sub.wav --method bass --subwoofers 3 -o bass.wav",
      "  fastdecon design left.wav right.wav --window-cycles 30 --max-boost 6 -o xtc.wav",
      "  fastdecon design seating-*.wav --method room --per-channel -o eq.wav",
      "  fastdecon design --sphere 5,-5 --rate 44100 -o dipole.wav",
      "  fastdecon design --scene --method constrained --limit 1.4 --taps 512 -o zones.wav"
    })
public final class DesignCommand implements Runnable {
  @Spec private CommandSpec command;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = MethodName.Names.class,
      description =
          "fast (the default), room, bass, min-phase, least-squares, constrained, delay-and-sum or iir.")
  private String methodName = "fast";

  @OnlyFor({FAST, ROOM, BASS, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, DELAY_AND_SUM})
  @Option(
      names = "--taps",
      paramLabel = "L",
      description =
          "The filters' length. Default: the shortest that meets --floor; room and bass, 0.3 s or more.")
  private @Nullable Integer taps;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, DELAY_AND_SUM})
  @Option(
      names = "--delay",
      paramLabel = "M",
      description = "The modelling delay in samples. Default: L/2 plus the plant's onset.")
  private @Nullable Integer delay;

  @OnlyFor({FAST, MIN_PHASE, IIR})
  @Option(
      names = "--floor",
      paramLabel = "DB",
      description = "The truncation error to allow (default: -96; iir, -300).")
  private @Nullable Double floorDb;

  @OnlyFor(IIR)
  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "iir: cascade (the default) or parallel.")
  private IirFilter.Form form = IirFilter.Form.CASCADE;

  @OnlyFor({FAST, MIN_PHASE})
  @Option(
      names = "--bypass-below",
      paramLabel = "HZ",
      description = "Leave the bass below this crossover unprocessed.")
  private @Nullable Double bypassHz;

  @OnlyFor({FAST, MIN_PHASE, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--dark-weight",
      paramLabel = "W",
      description = "Sound zones: the weight of the dark zone's error (default: 1).")
  private @Nullable Double darkWeight;

  @Mixin private DesignOutput output;
  @Mixin private RegularisationOptions regularisation;
  @Mixin private RoomOptions room;
  @Mixin private TargetOptions targets;
  @Mixin private IterationOptions iteration;
  @Mixin private PlantOptions source;
  @Mixin private PositionOptions positions;
  @Mixin private PreparationOptions preparation;
  @Mixin private BackendOptions backends;
  @Mixin private ReadOptions reading;

  private @Nullable DoubleUnaryOperator magnitude;

  @Override
  public void run() {
    MethodName method = MethodName.named(methodName);
    command.commandLine().getParseResult().matchedOptions().forEach(method::requireTakes);
    Require.that(
        taps == null || floorDb == null, "--floor chooses the length, so it excludes --taps");
    List<Path> inputs =
        Stream.of(
                source.files().stream(),
                positions.files(),
                preparation.files(),
                regularisation.files(),
                targets.files(),
                iteration.files())
            .flatMap(files -> files)
            .toList();
    output.check(method, inputs);
    try (EarlyStart start = backends.startFor(inputs)) {
      design(method, start);
    }
  }

  private void design(MethodName method, EarlyStart start) {
    FilterMatrix whole = method == ROOM ? source.plantOrMagnitudes(reading) : source.plant(reading);
    FilterMatrix plant = positions.plant(whole);
    List<FilterMatrix> measured = new ArrayList<>(List.of(plant));
    measured.addAll(positions.others(whole, source, reading).values());
    source.inspect(use(method, plant), positions, reading).forEach(output::addWarning);
    magnitude = targets.magnitude(plant, reading).orElse(null);
    switch (method) {
      case IIR -> onPrepared(start, measured, 0, (all, backend) -> designIir(all.get(0), backend));
      case DELAY_AND_SUM ->
          onPrepared(start, measured, 0, (all, backend) -> designBeam(all.get(0), backend));
      default -> designFir(method, measured, start);
    }
  }

  private PlantUse use(MethodName method, FilterMatrix plant) {
    if (method == ROOM) {
      return room.correctsPhase() ? PlantUse.EACH_PATH : PlantUse.MAGNITUDES;
    }
    return method == MIN_PHASE && plant.paths() == 1 ? PlantUse.MAGNITUDES : PlantUse.MATRIX;
  }

  /**
   * Opens a backend that suits a number of operations, prepares the plant, and does the work.
   *
   * @param measured the plant, and then its other positions
   */
  private void onPrepared(
      EarlyStart start,
      List<FilterMatrix> measured,
      double operations,
      BiConsumer<List<FilterMatrix>, Backend> work) {
    try (Backend backend = backends.open(start, operations)) {
      work.accept(preparation.prepare(measured, reading, backend), backend);
    }
  }

  private void designIir(FilterMatrix plant, Backend backend) {
    IirInversion inversion = regularisation.applyTo(IirInversion.inForm(form));
    IirDesign design =
        (floorDb == null ? inversion : inversion.floorDb(floorDb)).design(plant, backend);
    output.write(design, levels(plant, design.filter().impulseResponse(), backend));
  }

  private void designBeam(FilterMatrix plant, Backend backend) {
    SoundZones zones =
        source
            .zones(plant)
            .orElseThrow(
                () -> new BadInputException("--method delay-and-sum needs --bright or --scene"));
    int latency = delay == null ? givenTaps() / 2 : delay;
    FilterMetadata metadata =
        FilterMetadata.empty()
            .with("method", DELAY_AND_SUM.toString())
            .withPerChannel(false)
            .withDelay(latency);
    FilterMatrix beam = zones.delayAndSum(plant, givenTaps(), latency);
    output.write(levels(plant, beam, backend), latency, metadata);
  }

  private void designFir(MethodName method, List<FilterMatrix> measured, EarlyStart start) {
    FilterMatrix plant = measured.get(0);
    start.await();
    try (Progress progress = Progress.on(command.commandLine().getErr())) {
      DesignMethod chosen =
          switch (method) {
            case ROOM -> roomCorrection(plant);
            case BASS -> room.bass(correction());
            default -> aimed(configured(method, plant, progress), plant).withLevels();
          };
      onPrepared(
          start,
          measured,
          measured.size() * chosen.operations(plant),
          (all, backend) -> {
            Design design =
                chosen.otherPositions(all.subList(1, all.size())).design(all.get(0), backend);
            progress.clear();
            output.write(design);
          });
    }
  }

  private RoomCorrection correction() {
    RoomCorrection start = taps == null ? RoomCorrection.standard() : RoomCorrection.withTaps(taps);
    return room.applyTo(
        regularisation.applyTo(magnitude == null ? start : start.magnitude(magnitude)));
  }

  private RoomCorrection roomCorrection(FilterMatrix plant) {
    Require.that(
        !source.magnitudesOnly() || !(room.correctsPhase() || preparation.windows()),
        "--excess-phase, --window and --window-cycles need impulse responses, not magnitudes");
    RoomCorrection method = source.magnitudesOnly() ? correction().keepTiming() : correction();
    if (!source.perChannel()) {
      return method;
    }
    if (plant.outputs() > 1 && plant.inputs() > 1) {
      command
          .commandLine()
          .getErr()
          .println(
              "  taken as " + plant.inputs() + " seatings of " + plant.outputs() + " channels");
    }
    return method.perChannel();
  }

  private FirMethod<?> configured(MethodName method, FilterMatrix plant, Progress progress) {
    if (method == LEAST_SQUARES || method == CONSTRAINED) {
      LeastSquares start =
          LeastSquares.withTaps(givenTaps())
              .progress(share -> progress.update("solving", Math.round(1000 * share), 1000));
      LeastSquares targeted = magnitude == null ? start : start.magnitude(magnitude);
      return regularisation.applyTo(
          iteration.applyTo(targeted, method == CONSTRAINED, reading), plant.sampleRate(), reading);
    }
    FastDeconvolution start =
        taps != null
            ? FastDeconvolution.withTaps(taps)
            : floorDb == null ? FastDeconvolution.shortest() : FastDeconvolution.shortest(floorDb);
    FastDeconvolution phased = method == MIN_PHASE ? start.minimumPhase() : start;
    FastDeconvolution targeted = magnitude == null ? phased : phased.magnitude(magnitude);
    return regularisation.applyTo(
        bypassHz == null ? targeted : targeted.bypassBelow(bypassHz), plant.sampleRate(), reading);
  }

  /** Adds what should be heard, where and when. */
  private FirMethod<?> aimed(FirMethod<?> start, FilterMatrix plant) {
    FirMethod<?> method = delay == null ? start : start.delay(delay);
    Optional<SoundZones> zones = source.zones(plant);
    method = zones.isEmpty() ? method : method.zones(zones.get());
    method = darkWeight == null ? method : method.darkWeight(darkWeight);
    Optional<FilterMatrix> target =
        targets.matrix(plant, source.perChannel() ? 1 : plant.outputs(), reading);
    method = target.isEmpty() ? method : method.target(target.get());
    return source.perChannel() ? method.perChannel() : method;
  }

  private int givenTaps() {
    if (taps == null) {
      throw new BadInputException("the time-domain methods need --taps");
    }
    return taps;
  }

  private FilterLevels levels(FilterMatrix plant, FilterMatrix filters, Backend backend) {
    return FilterLevels.of(plant, filters, magnitude == null ? hertz -> 1 : magnitude, backend);
  }
}
