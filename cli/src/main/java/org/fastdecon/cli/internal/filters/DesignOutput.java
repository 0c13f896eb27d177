package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.DELAY_AND_SUM;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.MIN_PHASE;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Convergence;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.FilterMetadata;
import org.fastdecon.formats.FirFiles;
import org.fastdecon.formats.IirFiles;
import org.fastdecon.formats.ResponseWriter;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.play.Routing;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a design's file, and prints its summary and its warnings. */
public final class DesignOutput {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The filters: .wav, .txt, .csv, .npy or raw; .json for iir.")
  private Path output;

  @OnlyFor({FAST, ROOM, BASS, MIN_PHASE, LEAST_SQUARES, CONSTRAINED, DELAY_AND_SUM})
  @Option(
      names = "--bits",
      paramLabel = "32|64",
      description = "The floats in the file (default: 32).")
  private @Nullable Integer bits;

  @Option(
      names = {"--normalise", "--normalize"},
      description = "Scale the filters to a peak gain of 0 dB.")
  private boolean normalise;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  private final DesignSummary summary = new DesignSummary();
  private final List<String> warnings = new ArrayList<>();

  /** Refuses a file that cannot be written, before any time is spent on the design. */
  public void check(MethodName method, List<Path> inputs) {
    summary.field("file", output.toString()).field("method", method.toString());
    if (method == MethodName.IIR) {
      Require.that(
          !output.toString().toLowerCase(Locale.ROOT).endsWith(".wav"),
          "%s: an IIR design is JSON; name it .json",
          output);
      AtomicFile.check(output, inputs);
    } else {
      writer().check(output, inputs);
    }
  }

  public void write(IirDesign design, FilterLevels levels) {
    IirFiles.write(normalise ? design.scaledDb(-levels.peakGainDb()) : design, output);
    IirSummary.rows(design.filter()).forEach(row -> summary.row(row.get(0), row.get(1)));
    addShape(new Routing(levels.filters(), false), design.filter().latency());
    addLevels(levels);
    summary
        .row("residual", Text.decibels(design.residualDb()))
        .field("residual_db", design.residualDb())
        .row("numerical error", Text.decibels(design.numericalErrorDb()))
        .field("numerical_error_db", design.numericalErrorDb());
    print();
  }

  public void write(Design design) {
    design.warnings().forEach(this::warn);
    writeFilters(design.levels().orElseThrow(), design.latency(), FirFiles.metadata(design));
    Optional.ofNullable(design.settings().get("crossover"))
        .ifPresent(hertz -> summary.row("crossover", hertz + " Hz, for each loudspeaker"));
    if (!Double.isNaN(design.beta())) {
      BigDecimal beta = new BigDecimal(design.beta(), new MathContext(6));
      summary.row("β", beta.stripTrailingZeros().toString());
    }
    summary.field("beta", design.beta());
    design.convergence().ifPresent(this::addCost);
    print();
  }

  /** Writes filters that come from no {@link Design}. */
  public void write(FilterLevels levels, int latency, FilterMetadata metadata) {
    writeFilters(levels, latency, metadata);
    print();
  }

  private void writeFilters(FilterLevels levels, int latency, FilterMetadata known) {
    FilterMatrix filters = (normalise ? levels.normalised() : levels).filters();
    FilterMetadata metadata =
        StoredOptions.addTo(
            normalise ? known.with(StoredOptions.SCALED, -levels.peakGainDb()) : known,
            command.commandLine().getParseResult());
    writer().metadata(metadata).write(filters, output);
    Routing routing = new Routing(filters, known.perChannel());
    addShape(routing, latency);
    summary
        .row("filters", routing.toString())
        .field("taps", filters.taps())
        .row("latency", duration(latency, filters.sampleRate()))
        .field("settings", metadata.values());
    addLevels(levels);
  }

  private void addShape(Routing routing, int latency) {
    summary
        .field("inputs", routing.inputs())
        .field("outputs", routing.outputs())
        .field("per_channel", routing.perChannel())
        .field("sample_rate", routing.filters().sampleRate())
        .field("latency_samples", latency);
  }

  /** Also warns of levels that are hard to use. */
  private void addLevels(FilterLevels designed) {
    FilterLevels levels = normalise ? designed.normalised() : designed;
    levels.warnings().forEach(this::warn);
    String scaled = normalise ? ", after scaling by " + Text.decibels(-designed.peakGainDb()) : "";
    String delay = duration(levels.delay(), levels.filters().sampleRate());
    summary
        .row("delay", delay + " in the filters alone, without the measurement's lead-in")
        .field("delay_samples", levels.delay())
        .row("gain", Text.decibels(levels.peakGainDb()) + " at the peak" + scaled)
        .field("gain_db", levels.peakGainDb())
        .row("boost", Text.decibels(levels.boostDb()) + " over the passband")
        .field("boost_db", levels.boostDb());
  }

  private void warn(String warning) {
    Messages.warn(command, warning);
    addWarning(warning);
  }

  /** Lists a warning that has been printed among those of the JSON. */
  public void addWarning(String warning) {
    warnings.add(Messages.withFlags(warning));
  }

  private void print() {
    summary.field("warnings", warnings);
    command
        .commandLine()
        .getOut()
        .println(json ? summary.json() : summary.text() + "wrote " + output);
  }

  private ResponseWriter writer() {
    return bits == null ? Responses.writer() : Responses.writer().bits(bits);
  }

  private void addCost(Convergence ended) {
    String text =
        String.format(
            Locale.ROOT,
            "%.8g, at most %.2g above the optimum, after %s",
            ended.cost(),
            ended.gap(),
            Text.count(ended.iterations(), "iteration"));
    summary
        .row("cost", text)
        .field("cost", ended.cost())
        .field("gap", ended.gap())
        .field("iterations", ended.iterations())
        .field("converged", ended.converged());
  }

  static String duration(int samples, double sampleRate) {
    // Only in this locale does formatting skip loading locale data, a twentieth of a small design.
    return String.format(Locale.US, "%d samples, %.2f ms", samples, 1000.0 * samples / sampleRate);
  }
}
