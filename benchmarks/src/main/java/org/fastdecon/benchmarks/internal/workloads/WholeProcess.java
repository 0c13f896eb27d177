package org.fastdecon.benchmarks.internal.workloads;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.Scratch;

/** A fastdecon command with default options, from the launcher's start to its exit. */
public interface WholeProcess extends Workload {
  /** The system property in which the launcher gives its own path. */
  String LAUNCHER = "fastdecon.launcher";

  /** The file that the command writes. */
  String OUTPUT = "output.wav";

  /** Returns what the command is recorded under. By default, it chooses its own backend. */
  default String backend() {
    return "auto";
  }

  /** Writes the input files, and returns the command's arguments. */
  List<String> writeInputs(Scratch scratch);

  /** Checks {@link #OUTPUT}, or the lines that the command has printed. */
  OutputCheck check(Scratch scratch, List<String> printed);

  /**
   * Returns how many of an effort's samples to take in a round. Each is a fresh process that may
   * last seconds, so a few tell as much as many samples in one JVM do.
   */
  static int samples(int usual, int forks) {
    return Math.min(usual, forks > 0 ? 2 : 3);
  }

  /** Prepares a fastdecon command. */
  static Program launch(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(System.getProperty(LAUNCHER)));
    command.addAll(arguments);
    return Program.of(command);
  }

  @Override
  default boolean isWholeProcess() {
    return true;
  }

  @Override
  default Trial prepare(Backend unused) {
    Scratch scratch = new Scratch();
    return new ProcessTrial(this, scratch, launch(writeInputs(scratch)));
  }
}
