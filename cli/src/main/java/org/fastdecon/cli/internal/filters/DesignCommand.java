package org.fastdecon.cli.internal.filters;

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
import org.fastdecon.cli.internal.filters.design.DesignMethod;
import org.fastdecon.cli.internal.filters.design.DesignOutput;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.core.design.FirMethod;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.design.RoomCorrection;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.core.internal.Require;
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
      "  fastdecon design left.wav right.wav --window-cycles 30 --max-boost 6 -o xtc.wav",
      "  fastdecon design headphones.wav --per-channel --band-pass 30,18000 -o eq.wav",
      "  fastdecon design --sphere 5,-5 --rate 44100 -o dipole.wav",
      "  fastdecon design --scene --method constrained --limit 1.4 --taps 512 -o zones.wav"
    })
public final class DesignCommand implements Runnable {
  @Spec private CommandSpec command;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = DesignMethod.Names.class,
      description =
          "fast (the default), room, min-phase, least-squares, constrained, delay-and-sum or iir.")
  private String methodName = "fast";

  @Option(
      names = "--taps",
      paramLabel = "L",
      description =
          "The filters' length. Default: the shortest that meets --floor; room, 0.3 s or more.")
  private @Nullable Integer taps;

  @Option(
      names = "--delay",
      paramLabel = "M",
      description = "The modelling delay in samples. Default: L/2 plus the plant's onset.")
  private @Nullable Integer delay;

  @Option(
      names = "--floor",
      paramLabel = "DB",
      description = "The truncation error to allow (default: -96; iir, -300).")
  private @Nullable Double floorDb;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "iir: cascade (the default) or parallel.")
  private IirFilter.Form form = IirFilter.Form.CASCADE;

  @Option(
      names = "--bypass-below",
      paramLabel = "HZ",
      description = "Leave the bass below this crossover unprocessed.")
  private @Nullable Double crossover;

  @Option(
      names = "--excess-phase",
      description = "room: also correct the phase of the direct sound, for 20 ms of delay.")
  private boolean excessPhase;

  @Option(
      names = "--dark-weight",
      paramLabel = "W",
      description = "Sound zones: the weight of the dark zone's error (default: 1).")
  private @Nullable Double darkWeight;

  @Mixin private DesignOutput output;
  @Mixin private RegularisationOptions regularisation;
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
    DesignMethod method = DesignMethod.named(methodName);
    command
        .commandLine()
        .getParseResult()
        .matchedOptions()
        .forEach(option -> method.requireTakes(option.longestName()));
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

  private void design(DesignMethod method, EarlyStart start) {
    FilterMatrix whole = source.plant(reading);
    FilterMatrix plant = positions.plant(whole);
    List<FilterMatrix> measured = new ArrayList<>(List.of(plant));
    measured.addAll(positions.others(whole, source, reading).values());
    PlantUse roomUse = excessPhase ? PlantUse.EACH_PATH : PlantUse.MAGNITUDES;
    source.inspect(method == DesignMethod.ROOM ? roomUse : PlantUse.MATRIX, positions, reading);
    magnitude = targets.magnitude(plant, reading).orElse(null);
    switch (method) {
      case IIR -> onPrepared(start, measured, 0, (all, backend) -> designIir(all.get(0), backend));
      case DELAY_AND_SUM ->
          onPrepared(start, measured, 0, (all, backend) -> designBeam(all.get(0), backend));
      case ROOM -> onPrepared(start, measured, 0, this::designRoom);
      default -> designFir(method, measured, start);
    }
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
            .with("method", DesignMethod.DELAY_AND_SUM.toString())
            .withPerChannel(false)
            .withDelay(latency);
    FilterMatrix beam = zones.delayAndSum(plant, givenTaps(), latency);
    output.write(levels(plant, beam, backend), latency, metadata);
  }

  private void designRoom(List<FilterMatrix> all, Backend backend) {
    RoomCorrection method =
        regularisation
            .applyTo(taps == null ? RoomCorrection.standard() : RoomCorrection.withTaps(taps))
            .otherPositions(all.subList(1, all.size()));
    method = magnitude == null ? method : method.magnitude(magnitude);
    method = excessPhase ? method.excessPhase() : method;
    Design design = method.design(all.get(0), backend);
    output.write(design);
  }

  private void designFir(DesignMethod method, List<FilterMatrix> measured, EarlyStart start) {
    FilterMatrix plant = measured.get(0);
    start.await();
    try (Progress progress = Progress.on(command.commandLine().getErr())) {
      FirMethod<?> chosen = aimed(configured(method, plant, progress), plant).withLevels();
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

  private FirMethod<?> configured(DesignMethod method, FilterMatrix plant, Progress progress) {
    if (method == DesignMethod.LEAST_SQUARES || method == DesignMethod.CONSTRAINED) {
      LeastSquares start =
          LeastSquares.withTaps(givenTaps())
              .progress(share -> progress.update("solving", Math.round(1000 * share), 1000));
      LeastSquares targeted = magnitude == null ? start : start.magnitude(magnitude);
      return regularisation.applyTo(
          iteration.applyTo(targeted, method == DesignMethod.CONSTRAINED, reading),
          plant.sampleRate(),
          reading);
    }
    FastDeconvolution start =
        taps != null
            ? FastDeconvolution.withTaps(taps)
            : floorDb == null ? FastDeconvolution.shortest() : FastDeconvolution.shortest(floorDb);
    FastDeconvolution phased = method == DesignMethod.MIN_PHASE ? start.minimumPhase() : start;
    FastDeconvolution targeted = magnitude == null ? phased : phased.magnitude(magnitude);
    return regularisation.applyTo(
        crossover == null ? targeted : targeted.bypassBelow(crossover),
        plant.sampleRate(),
        reading);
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
