package org.fastdecon.benchmarks.internal.workloads;

import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.external.internal.process.Completed;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.Scratch;

/** Runs fastdecon, or a peer in its place, on the files of a {@link WholeProcess}. */
public final class ProcessTrial implements Trial {
  private final WholeProcess workload;
  private final Scratch scratch;
  private final Program program;
  private Completed last = new Completed(List.of(), 0, 0);

  /** Takes over a folder that holds the inputs. */
  public ProcessTrial(WholeProcess workload, Scratch scratch, Program program) {
    this.workload = workload;
    this.scratch = scratch;
    this.program = program;
  }

  @Override
  public void run() {
    scratch.remove(WholeProcess.OUTPUT);
    last = program.run(scratch);
  }

  @Override
  public OutputCheck check() {
    return workload.check(scratch, last.lines());
  }

  @Override
  public Map<Detail, Double> details() {
    return last.peakMemory() > 0 ? Map.of(Detail.PEAK_MEMORY, last.peakMemory()) : Map.of();
  }

  @Override
  public void close() {
    scratch.close();
  }
}
