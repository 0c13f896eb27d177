package org.fastdecon.benchmarks.internal.workloads;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;

/** {@code fastdecon analyze} on a plant and the filters that {@code design} has made for it. */
public record AnalyzeProcess(DesignProcess design) implements WholeProcess {
  private static final String FILTERS = "filters.wav";

  @Override
  public Precision precision() {
    return design.precision();
  }

  /**
   * JSON gives the figures in full. It would also start a sweep over β, which the text does not.
   */
  @Override
  public List<String> writeInputs(Scratch scratch) {
    WholeProcess.launch(design.writeInputs(scratch)).run(scratch);
    Path folder = scratch.folder();
    Scratch.unchecked(() -> Files.move(folder.resolve(OUTPUT), folder.resolve(FILTERS)));
    List<String> arguments = new ArrayList<>(List.of("analyze"));
    arguments.addAll(design.plantFiles());
    arguments.addAll(List.of("--filters", FILTERS, "--json", "--no-sweep"));
    return arguments;
  }

  /**
   * Checks two figures that depend on no grid of frequencies: the latency, which is half the
   * filters, and the largest sum of |taps| that feeds one loudspeaker. A sum of n terms may be off
   * by nε.
   */
  @Override
  public OutputCheck check(Scratch scratch, List<String> printed) {
    FilterDesign job = design.job();
    Values filters = FloatWav.read(scratch, FILTERS, job.rows() * job.columns(), job.taps());
    double[] sums = new double[job.columns()];
    for (int index = 0; index < filters.size(); index++) {
      sums[index / job.taps() % sums.length] += Math.abs(filters.at(index));
    }
    double bound = Arrays.stream(sums).max().orElseThrow();
    int latency = job.taps() / 2;
    return new OutputCheck(
        Math.max(
            Math.abs(figure("l1_bound", printed) / bound - 1),
            Math.abs(figure("latency_samples", printed) - latency)),
        2.0 * job.rows() * job.taps() * Precision.DOUBLE.unitRoundoff());
  }

  private static double figure(String name, List<String> printed) {
    Matcher found =
        Pattern.compile('"' + name + "\"\\s*:\\s*([-+.0-9eE]+)").matcher(String.join("", printed));
    if (!found.find()) {
      throw new ProgramFailure("the analysis gives no " + name);
    }
    return Double.parseDouble(found.group(1));
  }
}
