package org.fastdecon.cli.internal.filters.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.Convergence;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.internal.AtomicFile;
import org.fastdecon.core.internal.Require;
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

  @Option(
      names = "--bits",
      paramLabel = "32|64",
      description = "The floats in the file (default: 32).")
  private @Nullable Integer bits;

  @Option(
      names = {"--normalise", "--normalize"},
      description = "Scale the filters to a peak gain of 0 dB.")
  private boolean normalise;

  /** Refuses a file that cannot be written, before any time is spent on the design. */
  public void check(DesignMethod method, List<Path> inputs) {
    if (method == DesignMethod.IIR) {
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
    List<List<String>> summary = new ArrayList<>(IirSummary.rows(design.filter()));
    summary.addAll(report(levels));
    summary.add(List.of("residual", Text.decibels(design.residualDb())));
    summary.add(List.of("numerical error", Text.decibels(design.numericalErrorDb())));
    print(summary);
  }

  public void write(Design design) {
    FilterLevels levels = design.levels().orElseThrow();
    design.warnings().forEach(warning -> Messages.warn(command, warning));
    List<List<String>> summary = written(levels, design.latency(), FirFiles.metadata(design));
    if (!Double.isNaN(design.beta())) {
      BigDecimal beta = new BigDecimal(design.beta(), new MathContext(6));
      summary.add(List.of("β", beta.stripTrailingZeros().toString()));
    }
    design.convergence().ifPresent(ended -> summary.add(List.of("cost", cost(ended))));
    print(summary);
  }

  /** Writes filters that come from no {@link Design}. */
  public void write(FilterLevels levels, int latency, FilterMetadata metadata) {
    print(written(levels, latency, metadata));
  }

  private List<List<String>> written(FilterLevels levels, int latency, FilterMetadata known) {
    FilterMatrix filters = (normalise ? levels.normalised() : levels).filters();
    FilterMetadata metadata =
        normalise ? known.with(StoredOptions.SCALED, -levels.peakGainDb()) : known;
    writer()
        .metadata(StoredOptions.addTo(metadata, command.commandLine().getParseResult()))
        .write(filters, output);
    List<List<String>> summary = new ArrayList<>();
    summary.add(List.of("filters", new Routing(filters, known.perChannel()).toString()));
    summary.add(List.of("latency", duration(latency, filters.sampleRate())));
    summary.addAll(report(levels));
    return summary;
  }

  /** Warns of levels that are hard to use, and returns them as rows of the summary. */
  private List<List<String>> report(FilterLevels designed) {
    FilterLevels levels = normalise ? designed.normalised() : designed;
    levels.warnings().forEach(warning -> Messages.warn(command, warning));
    String scaled = normalise ? ", after scaling by " + Text.decibels(-designed.peakGainDb()) : "";
    return List.of(
        List.of(
            "delay",
            duration(levels.delay(), levels.filters().sampleRate())
                + " in the filters alone, without the measurement's lead-in"),
        List.of("gain", Text.decibels(levels.peakGainDb()) + " at the peak" + scaled),
        List.of("boost", Text.decibels(levels.boostDb()) + " over the passband"));
  }

  private void print(List<List<String>> summary) {
    command.commandLine().getOut().print(Text.columns(summary));
    command.commandLine().getOut().println("wrote " + output);
  }

  private ResponseWriter writer() {
    return bits == null ? Responses.writer() : Responses.writer().bits(bits);
  }

  private static String cost(Convergence ended) {
    return String.format(
        Locale.ROOT,
        "%.8g, at most %.2g above the optimum, after %s",
        ended.cost(),
        ended.gap(),
        Text.count(ended.iterations(), "iteration"));
  }

  static String duration(int samples, double sampleRate) {
    // Only in this locale does formatting skip loading locale data, a twentieth of a small design.
    return String.format(Locale.US, "%d samples, %.2f ms", samples, 1000.0 * samples / sampleRate);
  }
}
