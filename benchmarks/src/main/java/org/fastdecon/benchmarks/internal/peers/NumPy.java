package org.fastdecon.benchmarks.internal.peers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.DesignProcess;
import org.fastdecon.benchmarks.internal.workloads.ProcessTrial;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.external.internal.process.Program;

/** NumPy with SciPy's transforms. */
final class NumPy implements Peer {
  private static final double LONG_SECONDS = 2;
  private static final String SCRIPT = "numpy_design.py";
  private static final String VERSIONS =
      "import numpy, scipy; print('NumPy', numpy.__version__ + ', SciPy', scipy.__version__)";

  private final Python python = new Python("numpy_driver.py", "numpy", "scipy");

  /** The fastest interpreter for each script, found in its first round. */
  private final Map<Workload, String> fastest = new HashMap<>();

  @Override
  public String id() {
    return "numpy";
  }

  @Override
  public String install() {
    return "apt install python3-numpy python3-scipy libopenblas0-pthread";
  }

  @Override
  public boolean isInstalled() {
    return !python.interpreters().isEmpty();
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof DesignProcess
        || (workload instanceof Portable
            && !(workload instanceof Transform)
            && !(workload instanceof Convolution job && job.isStream()));
  }

  @Override
  public Contender start(Round round) {
    if (!(round.workload() instanceof DesignProcess process)) {
      return python.start(round);
    }
    return Driver.handingOver(
        scratch -> {
          Driver.unpack(scratch, SCRIPT);
          List<String> arguments = process.writeInputs(scratch);
          Function<String, Trial> script =
              interpreter -> {
                List<String> command = new ArrayList<>(List.of(interpreter, SCRIPT));
                command.addAll(arguments.subList(1, arguments.size()));
                return new ProcessTrial(process, scratch, Program.of(command));
              };
          String interpreter = fastest.computeIfAbsent(process, any -> fastestInterpreter(script));
          String version =
              Program.of(List.of(interpreter, "-c", VERSIONS)).run(scratch).lines().get(0);
          return new ProcessContender(scratch, script.apply(interpreter), version, "whole process");
        });
  }

  /** A first run may have to fetch its modules from the disk, which matters if it is short. */
  private String fastestInterpreter(Function<String, Trial> script) {
    return Collections.min(
        python.interpreters(),
        Comparator.comparing(
            interpreter -> {
              Trial trial = script.apply(interpreter);
              double first = Stopwatch.time(trial::run);
              return first > LONG_SECONDS ? first : Stopwatch.time(trial::run);
            }));
  }
}
