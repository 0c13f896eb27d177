package org.fastdecon.cli.internal.filters;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.IirFiles;
import org.fastdecon.formats.Inspection;
import org.fastdecon.formats.LoadedCurve;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.results.internal.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "info",
    description = "Show what is read from files of responses, filters or curves.",
    footer = {"", "Example:", "  fastdecon info kemar.sofa --sources 30,-30"})
public final class InfoCommand implements Runnable {
  private static final int MOST_PATHS_SHOWN = 16;

  @Spec private CommandSpec command;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Read together, as one matrix.")
  private List<Path> files;

  @Option(
      names = "--curve",
      description = "Read each file as a curve of Hz and dB, and list its points.")
  private boolean curves;

  @Mixin private ReadOptions reading;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    if (curves) {
      files.forEach(file -> showCurve(reading.loadCurve(file), out));
      return;
    }
    if (files.size() == 1 && IirFiles.holds(files.get(0))) {
      out.print(Text.columns(IirSummary.rows(IirFiles.read(files.get(0)))));
      return;
    }
    LoadedResponses loaded = reading.load(files);
    FilterMatrix matrix = loaded.matrix();
    List<List<String>> facts = new ArrayList<>();
    facts.add(List.of("format", loaded.formats().stream().distinct().collect(joining("; "))));
    facts.add(List.of("shape", matrix + " (outputs × inputs)"));
    facts.add(List.of("length", Text.seconds(matrix.taps() / matrix.sampleRate())));
    loaded.metadata().values().forEach((key, value) -> facts.add(List.of(key, value)));
    loaded.notes().forEach(note -> facts.add(List.of("note", Messages.withFlags(note))));
    out.println(Text.columns(facts));

    List<List<String>> paths =
        new ArrayList<>(List.of(List.of("input", "output", "peak", "at sample", "energy")));
    for (int path = 0; path < Math.min(matrix.paths(), MOST_PATHS_SHOWN); path++) {
      paths.add(describe(matrix, path % matrix.outputs(), path / matrix.outputs()));
    }
    out.print(Text.columns(paths));
    if (matrix.paths() > MOST_PATHS_SHOWN) {
      out.println("and " + Text.count(matrix.paths() - MOST_PATHS_SHOWN, "more path"));
    }
    reading.warn(loaded);
    Inspection.warningsFor(loaded).forEach(line -> Messages.warn(command, line));
  }

  private static void showCurve(LoadedCurve loaded, PrintWriter out) {
    out.println(loaded);
    loaded.notes().forEach(note -> out.println("  " + Messages.withFlags(note)));
    List<List<String>> points = new ArrayList<>(List.of(List.of("Hz", "dB")));
    for (double hertz : loaded.curve().frequencies()) {
      double decibels = 20 * Math.log10(loaded.curve().applyAsDouble(hertz));
      points.add(List.of(MessageText.rounded(hertz, 3), MessageText.rounded(decibels, 3)));
    }
    out.println();
    out.print(Text.columns(points));
  }

  private static List<String> describe(FilterMatrix matrix, int output, int input) {
    double[] taps = matrix.path(output, input);
    int peak = 0;
    double energy = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      peak = Math.abs(taps[tap]) > Math.abs(taps[peak]) ? tap : peak;
      energy += taps[tap] * taps[tap];
    }
    return List.of(
        Integer.toString(input + 1),
        Integer.toString(output + 1),
        String.format(Locale.ROOT, "%.6g", taps[peak]),
        Integer.toString(peak),
        Text.decibels(10 * Math.log10(energy)));
  }
}
