package org.fastdecon.benchmarks.internal.peers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.ProgramJob;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.ProcessTrial;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.Scratch;
import org.fastdecon.external.internal.protocol.Session;

/** zita-convolver, from arrays to arrays or as a program from WAV files to a WAV file. */
final class Zita implements Peer {
  private static final int MOST_CHANNELS = 64;
  private static final int LEAST_BLOCK = 64;
  private static final int MOST_BLOCK = 8192;

  private final Wisdom wisdom = new Wisdom();
  private final Map<Convolution, Search> searches = new HashMap<>();

  private record Search(String version, String settings) {}

  @Override
  public String id() {
    return "zita";
  }

  @Override
  public String install() {
    return "apt install g++ libzita-convolver-dev libfftw3-dev";
  }

  @Override
  public boolean isInstalled() {
    return CppCompiler.finds("zita-convolver.h");
  }

  @Override
  public boolean takes(Workload workload) {
    return ProgramJob.of(workload)
        .filter(job -> job.workload() instanceof Convolution stream && suits(stream))
        .isPresent();
  }

  @Override
  public Contender start(Round round) {
    if (round.workload() instanceof ApplyProcess process) {
      return startProgram(process, round);
    }
    Round inBlocks =
        round.workload() instanceof Convolution job && !job.isStream()
            ? new Round(
                round.name(),
                inBlocks(job),
                round.precision(),
                round.effort(),
                false,
                round.settings())
            : round;
    return Driver.start(inBlocks, scratch -> build(scratch, "zita", round));
  }

  /** The library knows only streams, so off-line it gets its longest blocks. */
  private static Convolution inBlocks(Convolution job) {
    return job.isStream()
        ? job
        : new Convolution(job.rows(), job.columns(), job.taps(), job.frames(), MOST_BLOCK);
  }

  /** The library's driver finds the fastest partitions, and the program takes them. */
  private Contender startProgram(ApplyProcess process, Round round) {
    Convolution job = inBlocks(process.job());
    Search found = searches.computeIfAbsent(job, any -> search(job, round));
    List<String> arguments =
        List.of(
            ApplyProcess.FILTERS,
            ApplyProcess.AUDIO,
            WholeProcess.OUTPUT,
            Integer.toString(job.blockFrames()));
    return Driver.handingOver(
        scratch -> {
          process.writeInputs(scratch);
          Program built = build(scratch, "zita_apply", round);
          Program program =
              Program.of(Stream.concat(built.words().stream(), arguments.stream()).toList())
                  .with(built.variables())
                  .with(Map.of("PEER_SETTINGS", found.settings));
          return new ProcessContender(
              scratch,
              new ProcessTrial(process, scratch, program),
              found.version,
              "whole process, " + found.settings);
        });
  }

  private Search search(Convolution job, Round round) {
    Convolution oneBlock =
        new Convolution(
            job.rows(), job.columns(), job.taps(), job.blockFrames(), job.blockFrames());
    try (Session session = Driver.session(round, scratch -> build(scratch, "zita", round))) {
      session.load(ProgramJob.of(oneBlock).orElseThrow().request(), round.precision());
      return new Search(session.offer().name(), session.settings());
    }
  }

  private Program build(Scratch scratch, String name, Round round) {
    return CppCompiler.build(scratch, name, Precision.SINGLE, "-lzita-convolver -lfftw3f -pthread")
        .with(wisdom.variable(id(), round.effort()));
  }

  /** These are the library's limits. With shorter blocks, it would add a delay. */
  private static boolean suits(Convolution job) {
    int block = job.blockFrames();
    return Math.max(job.rows(), job.columns()) <= MOST_CHANNELS
        && (!job.isStream()
            || (Integer.bitCount(block) == 1 && block >= LEAST_BLOCK && block <= MOST_BLOCK));
  }
}
