package org.fastdecon.benchmarks.internal.peers;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Stopwatch;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.RawFloats;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.Scratch;

/**
 * BruteFIR, from a raw file to a raw file. It is a program and no library, so its times include its
 * start and its files. It shares the filters among the cores by itself.
 */
final class BruteFir implements Peer {
  private static final String CONFIGURATION = "brutefir.conf";
  private static final String OUTPUT = "output.bin";
  private static final int MOST_FILTERS = 256;
  private static final int LEAST_PARTITION = 16;

  /**
   * Its partitions are all as short as the block. With more, it is far behind, and takes minutes.
   */
  private static final int MOST_PARTITIONS = 64;

  /** The fastest partition for each job, found in its first round. */
  private final Map<Convolution, Integer> partitions = new HashMap<>();

  @Override
  public String id() {
    return "brutefir";
  }

  @Override
  public String install() {
    return "apt install brutefir";
  }

  @Override
  public boolean isInstalled() {
    return Driver.succeeds(List.of("sh", "-c", "command -v brutefir"));
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof ApplyProcess process
        ? suits(process.job())
        : workload instanceof Convolution job && suits(job);
  }

  private static boolean suits(Convolution job) {
    int block = job.blockFrames();
    return job.rows() * job.columns() <= MOST_FILTERS
        && (!job.isStream()
            || (Integer.bitCount(block) == 1
                && block >= LEAST_PARTITION
                && job.taps() / block <= MOST_PARTITIONS));
  }

  @Override
  public Contender start(Round round) {
    Convolution job =
        round.workload() instanceof ApplyProcess process
            ? process.job()
            : (Convolution) round.workload();
    return Driver.handingOver(
        scratch -> {
          write(scratch, "audio.bin", job.audio().transposed(job.columns()));
          Values filters = job.filters();
          for (int path = 0; path < job.rows() * job.columns(); path++) {
            write(scratch, "path-" + path + ".bin", filters.slice(path * job.taps(), job.taps()));
          }
          int partition = partitions.computeIfAbsent(job, any -> fastestPartition(scratch, job));
          List<String> banner = configureAndRun(scratch, job, partition);
          String version =
              banner.stream()
                  .filter(line -> line.contains("BruteFIR v"))
                  .findFirst()
                  .orElse("BruteFIR")
                  .strip()
                  .replaceAll("\\s+\\(.*", "");
          Trial trial =
              Trial.of(
                  () -> run(scratch),
                  printed -> {
                    Values output =
                        RawFloats.values(RawFloats.map(scratch.folder().resolve(OUTPUT)))
                            .slice(0, job.outputSize());
                    return job.check(output.transposed(job.frames()), Precision.SINGLE);
                  });
          return new ProcessContender(scratch, trial, version, "partitions of " + partition);
        });
  }

  private static void write(Scratch scratch, String name, Values values) {
    RawFloats.write(scratch.folder().resolve(name), new byte[0], values);
  }

  private static int fastestPartition(Scratch scratch, Convolution job) {
    if (job.isStream()) {
      return job.blockFrames();
    }
    int whole = Math.max(LEAST_PARTITION, Contract.fftSizeFor(job.taps()));
    Map<Integer, Double> seconds = new HashMap<>();
    for (int partition = whole; partition >= Math.max(LEAST_PARTITION, whole / 8); partition /= 2) {
      configureAndRun(scratch, job, partition);
      seconds.put(
          partition,
          Math.min(Stopwatch.time(() -> run(scratch)), Stopwatch.time(() -> run(scratch))));
    }
    return Collections.min(seconds.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** This first run also plans the transforms, and stores the plans for the timed ones. */
  private static List<String> configureAndRun(Scratch scratch, Convolution job, int partition) {
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
                float_bits: 32; sampling_rate: %d; filter_length: %d,%d;
                convolver_config: "wisdom"; overflow_warnings: false; show_progress: false;
                modules_path: "/usr/lib/brutefir"; lock_memory: false; monitor_rate: false; powersave: false;
                input %s { device: "file" { path: "audio.bin"; }; sample: "FLOAT_LE"; channels: %d; };
                output %s { device: "file" { path: "%s"; }; sample: "FLOAT_LE"; channels: %d; dither: false; };
                """,
                Convolution.SAMPLE_RATE,
                partition,
                (job.taps() + partition - 1) / partition,
                numbers(job.columns()),
                job.columns(),
                numbers(job.rows()),
                OUTPUT,
                job.rows()));
    for (int path = 0; path < job.rows() * job.columns(); path++) {
      text.append(
          String.format(
              Locale.ROOT,
              """
              coeff %1$d { filename: "path-%1$d.bin"; format: "FLOAT_LE"; };
              filter %1$d { from_inputs: %2$d; to_outputs: %3$d; coeff: %1$d; };
              """,
              path,
              path / job.rows(),
              path % job.rows()));
    }
    scratch.write(CONFIGURATION, text.toString());
    return run(scratch);
  }

  private static String numbers(int channels) {
    return IntStream.range(0, channels).mapToObj(Integer::toString).collect(joining(","));
  }

  private static List<String> run(Scratch scratch) {
    scratch.remove(OUTPUT);
    return Program.of(List.of("brutefir", "-nodefault", CONFIGURATION)).run(scratch).lines();
  }
}
