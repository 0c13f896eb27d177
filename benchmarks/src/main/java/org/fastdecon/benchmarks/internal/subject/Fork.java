package org.fastdecon.benchmarks.internal.subject;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.ForkReport;
import org.fastdecon.benchmarks.internal.Jmh;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.external.internal.process.Dialogue;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.jspecify.annotations.Nullable;

/** A JVM of this build or another as a contender. */
final class Fork implements Contender {
  private final Scratch scratch = new Scratch();
  private final Path reportFile = scratch.folder().resolve("report.txt");
  private final Dialogue dialogue;

  /**
   * Starts the JVM, with the options of the current one, and returns at once.
   *
   * @param build the build to run, or null for the current one
   * @param job the arguments of {@link ForkMain} but the last
   */
  Fork(@Nullable Build build, List<String> job) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(Jmh.FORK_OPTIONS);
    String classPath = System.getProperty("java.class.path");
    if (build != null) {
      command.add("-D" + WholeProcess.LAUNCHER + "=" + build.launcher());
      classPath = Scratch.unchecked(this::copyOfMain) + File.pathSeparator + build.jar();
    }
    command.addAll(List.of("-cp", classPath, ForkMain.class.getName()));
    command.addAll(job);
    command.add(reportFile.toString());
    dialogue = new Dialogue(Program.of(command));
  }

  @Override
  public void awaitReady() {
    answer();
  }

  @Override
  public double run(long times) {
    dialogue.tell("run " + times);
    return answer();
  }

  /** Forks start side by side, so their first runs say nothing about building kernels. */
  @Override
  public Measurement finish(List<Double> samples) {
    dialogue.tell(ForkMain.SAVE);
    answer();
    ForkReport report = ForkReport.read(reportFile);
    Map<Detail, Double> details = new HashMap<>(report.details());
    details.remove(Detail.FIRST_RUN);
    details.put(Detail.WORKLOADS_VERSION, (double) report.workloadsVersion());
    return new Measurement(samples, report.verdict(), details);
  }

  @Override
  public void close() {
    dialogue.close();
    scratch.close();
  }

  private double answer() {
    try {
      String line = "";
      while (!line.contains(ForkMain.ANSWER)) {
        line = dialogue.await("its answer");
      }
      return Double.parseDouble(
          line.substring(line.indexOf(ForkMain.ANSWER) + ForkMain.ANSWER.length()));
    } catch (ProgramFailure failure) {
      if (Files.exists(reportFile)) {
        ForkReport.read(reportFile).rethrow();
      }
      throw failure;
    }
  }

  /** Returns a folder for the class path that holds nothing but {@link ForkMain}. */
  private Path copyOfMain() throws IOException {
    String name = ForkMain.class.getName().replace('.', '/') + ".class";
    Path file = scratch.folder().resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    try (InputStream bytes = requireNonNull(ForkMain.class.getResourceAsStream("/" + name))) {
      Files.copy(bytes, file);
    }
    return scratch.folder();
  }
}
