package org.fastdecon.cli.internal.filters;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.BackendOptions;
import org.fastdecon.cli.internal.common.EarlyStart;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.OutputFiles;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.formats.FirFiles;
import org.fastdecon.formats.IirFiles;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.PlantUse;
import org.fastdecon.results.Analysis;
import org.fastdecon.results.AnalysisResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Judge a plant, and any tool's filters against the whole of it.",
    footer = {
      "",
      "Exit status: 0 done, 1 --require or --golden is not met, 2 bad input, 3 a device failed.",
      "",
      "Examples:",
      "  fastdecon analyze left.wav right.wav --filters xtc.wav --report xtc.html",
      "  fastdecon analyze seat.wav --filters eq.wav --other-position sofa.wav",
      "  fastdecon analyze left.wav right.wav --filters xtc.wav --require 'cancellation>=30'",
      "  fastdecon analyze --sphere 5,-5 --sweep"
    })
public final class AnalyzeCommand implements Callable<Integer>, IdleOptions {
  @Spec private CommandSpec command;

  @Option(names = "--filters", paramLabel = "FILE", description = "FIR filters, or an IIR design.")
  private List<Path> filterFiles = new ArrayList<>();

  @Option(
      names = "--mismatched",
      paramLabel = "FILE",
      description = "A second plant, such as with the head moved; once for each of its files.")
  private List<Path> mismatchedFiles = new ArrayList<>();

  @Option(
      names = "--mismatched-sources",
      split = ",",
      paramLabel = "AZ[:EL]",
      description = "Its directions in a SOFA file.")
  private List<String> mismatchedSources = new ArrayList<>();

  @Option(
      names = "--band",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "The band to judge, in Hz (default: 200,8000).")
  private double @Nullable [] edges;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The β for the poles and the bound. Default: the filters' own, or 0.")
  private @Nullable Double beta;

  @Option(
      names = "--shape-fir",
      split = ",",
      paramLabel = "B0,B1,...",
      hideParamSyntax = true,
      description = "The shape factor for the poles.")
  private double @Nullable [] shapeFactor;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description = "Count the poles within this radius. Default: 0.999, or more for a long plant.")
  private @Nullable Double radius;

  @Option(
      names = "--limit",
      paramLabel = "C",
      description = "Check that no filter's magnitude exceeds this factor. Default: the design's.")
  private @Nullable Double limit;

  @Option(
      names = "--limit-curve",
      paramLabel = "FILE",
      description = "That limit as lines of Hz and dB.")
  private @Nullable Path limitCurve;

  @Option(
      names = "--sweep",
      negatable = true,
      description = "Design for several β. Default: with --json, --report or --mismatched.")
  private @Nullable Boolean sweep;

  @Option(names = "--json", description = "Print everything as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a self-contained page with plots.")
  private @Nullable Path report;

  @Mixin private RequirementOptions required;
  @Mixin private TargetOptions targets;
  @Mixin private PlantOptions source;
  @Mixin private PositionOptions positions;
  @Mixin private BackendOptions backends;
  @Mixin private ReadOptions reading;

  /** The method by which the filters were designed, if they say. */
  private String method = "";

  @Override
  public Integer call() {
    try (EarlyStart start = backends.startFor(checkedInputs())) {
      return analyse(start);
    }
  }

  private int analyse(EarlyStart start) {
    FilterMatrix whole = source.plant(reading);
    FilterMatrix plant = positions.plant(whole);
    Analysis analysis = Analysis.of(plant);
    positions.addTo(analysis, positions.others(whole, source, reading));
    source
        .mismatched(whole, mismatchedFiles, mismatchedSources, reading)
        .map(positions::picked)
        .ifPresent(analysis::mismatched);
    String subject = "Plant: " + named(source.files(), plant);
    if (!filterFiles.isEmpty()) {
      subject += ". Filters: " + named(filterFiles, addFilters(analysis, plant));
    }
    source.inspect(
        method.equals("room") ? PlantUse.MAGNITUDES : PlantUse.MATRIX, positions, reading);
    addOptions(analysis, plant);
    required.addTo(analysis, files -> readGolden(files, plant));
    AnalysisResult result;
    try (Backend backend = backends.open(start, analysis.operations())) {
      result = analysis.run(backend);
    }
    command.commandLine().getOut().print(json ? result.json() : result.text());
    if (report != null) {
      List<Path> named = filterFiles.isEmpty() ? source.files() : filterFiles;
      Path title = named.isEmpty() ? report : named.get(0);
      result.writePage(String.valueOf(title.getFileName()), subject + ".", report);
    }
    required.junitFile().ifPresent(result::writeJUnit);
    if (json) {
      result.failures().forEach(line -> command.commandLine().getErr().println("FAIL " + line));
    }
    return result.failures().isEmpty() ? ExitStatus.DONE : ExitStatus.CHECK_FAILED;
  }

  /** Returns the files to be read, and refuses outputs that would replace one. */
  private List<Path> checkedInputs() {
    List<Path> inputs =
        Stream.of(
                source.files(),
                filterFiles,
                targets.files().toList(),
                positions.files().toList(),
                mismatchedFiles,
                Stream.ofNullable(limitCurve).toList(),
                required.goldenFiles())
            .flatMap(List::stream)
            .toList();
    new OutputFiles(inputs)
        .add("--report", report)
        .add("--junit", required.junitFile().orElse(null));
    return inputs;
  }

  private FilterMatrix readGolden(List<Path> files, FilterMatrix plant) {
    return IirFiles.holds(files.get(0))
        ? IirFiles.read(files.get(0)).impulseResponse()
        : readFir("golden", files, plant).matrix();
  }

  private LoadedResponses readFir(String role, List<Path> files, FilterMatrix plant) {
    return reading.readFor(plant, source.perChannel() ? 1 : plant.inputs(), role, files);
  }

  /** Reads the filters, adds them to the analysis, and returns them. */
  private FilterMatrix addFilters(Analysis analysis, FilterMatrix plant) {
    if (IirFiles.holds(filterFiles.get(0))) {
      IirFilter filter = IirFiles.read(filterFiles.get(0));
      command.commandLine().getErr().println("filters: " + filter);
      FilterMatrix response = filter.impulseResponse();
      if (IirFiles.isScaled(filterFiles.get(0))) {
        analysis.filters(response);
      } else {
        analysis.filters(response, 0);
      }
      return response;
    }
    LoadedResponses loaded = readFir("filters", filterFiles, plant);
    StoredOptions.missedIn(command.commandLine().getParseResult(), loaded.metadata())
        .forEach(line -> Messages.warn(command, line));
    OptionalDouble stored = FirFiles.beta(loaded.metadata());
    if (stored.isPresent() && !StoredOptions.areScaled(loaded.metadata())) {
      analysis.filters(loaded.matrix(), stored.getAsDouble());
    } else {
      analysis.filters(loaded.matrix());
      stored.ifPresent(analysis::beta);
    }
    analysis.designedWith(loaded.metadata().values());
    method = loaded.metadata().get("method").orElse("");
    if (loaded.metadata().perChannel()) {
      analysis.perChannel();
    }
    return loaded.matrix();
  }

  private void addOptions(Analysis analysis, FilterMatrix plant) {
    if (source.perChannel()) {
      analysis.perChannel();
    }
    if (edges != null) {
      analysis.band(new Band(Numbers.exactly(2, "--band", edges)[0], edges[1]));
    }
    Optional.ofNullable(beta).ifPresent(analysis::beta);
    Optional.ofNullable(shapeFactor).ifPresent(analysis::shapeFactor);
    Optional.ofNullable(radius).ifPresent(analysis::radius);
    Require.that(
        limit == null || limitCurve == null, "--limit and --limit-curve exclude each other");
    Optional.ofNullable(limit).ifPresent(analysis::limit);
    Optional.ofNullable(limitCurve).ifPresent(file -> analysis.limit(reading.curve(file)));
    targets.matrix(plant, plant.outputs(), reading).ifPresent(analysis::target);
    targets.magnitude(plant, reading).ifPresent(analysis::magnitude);
    Optional<SoundZones> zones = source.zones(plant);
    zones.ifPresent(analysis::zones);
    boolean detailed = json || report != null || !mismatchedFiles.isEmpty();
    boolean choosesBeta = !Set.of("room", "bass").contains(method);
    if (sweep == null ? detailed && choosesBeta && zones.isEmpty() : sweep) {
      analysis.sweep();
    }
  }

  @Override
  public Map<String, String> idleOptions() {
    Map<String, String> idle = new HashMap<>();
    if (filterFiles.isEmpty()) {
      Stream.of("--target", "--target-curve", "--band-pass", "--bright", "--dark")
          .forEach(option -> idle.put(option, "there are no --filters to judge"));
      if (Boolean.FALSE.equals(sweep)) {
        idle.put("--mismatched", "there are no --filters and no sweep");
      }
    }
    return idle;
  }

  /** Pages get passed on, so they name files without their folders. */
  private static String named(List<Path> files, FilterMatrix matrix) {
    return files.stream().map(file -> file.getFileName() + ", ").collect(joining()) + matrix;
  }
}
