package org.fastdecon.results.internal.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * One workload on one backend or peer. Times are seconds for one run of the workload.
 *
 * @param reason why there is no time
 * @param medianS the median of the samples, or null if there are none
 * @param forksS the same samples, a list for each process that took them
 * @param worstBlockS the longest that one block of a stream took, as the median of the forks
 * @param worstBlockForksS the same in each fork
 * @param peakMemoryBytes the most memory that a whole process held, as the median of the forks
 * @param peakMemoryForksBytes the same in each fork
 */
public record BenchmarkResult(
    String workload,
    String backend,
    Precision precision,
    Status status,
    @Nullable String reason,
    @JsonInclude @Nullable Double medianS,
    List<Double> samplesS,
    List<List<Double>> forksS,
    @Nullable Sweep sweep,
    @Nullable Work work,
    @Nullable Phases phases,
    @Nullable Double worstBlockS,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> worstBlockForksS,
    @Nullable Double peakMemoryBytes,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> peakMemoryForksBytes,
    @Nullable Paced paced,
    @Nullable Peer peer)
    implements Row {

  /** A place in a family of workloads that differ in size; the unit says what size counts. */
  public record Sweep(String family, long size, String unit) {
    public Sweep {
      Fields.required(family, "family");
      Fields.required(unit, "unit");
      Fields.positive((double) size, "size");
    }
  }

  /**
   * The bytes that one run must move and the floating-point operations that it must do.
   *
   * @param busBytes those that must cross a card's bus in the busier direction, if any
   */
  public record Work(double bytes, double operations, @Nullable Double busBytes) {
    public Work {
      Fields.positive(bytes, "bytes");
      Fields.positive(operations, "operations");
    }
  }

  /**
   * The parts of a run from host to host, timed apart; null where there is no such part.
   *
   * @param kernelS from data on the device to data on the device, by the wall clock
   * @param endToEndS from host to host
   * @param deviceS how long kernels ran, by the device's events; null if those cannot be right
   * @param eventClockRatio a long kernel's time by those events, over its time on the wall clock
   */
  public record Phases(
      @Nullable Double buildS,
      @Nullable Double uploadS,
      @Nullable Double kernelS,
      @Nullable Double downloadS,
      @Nullable Double endToEndS,
      @Nullable Double deviceS,
      @Nullable Double eventClockRatio) {
    /** Creates the parts of a run on a device that has no events. */
    public Phases(
        @Nullable Double buildS,
        @Nullable Double uploadS,
        @Nullable Double kernelS,
        @Nullable Double downloadS,
        @Nullable Double endToEndS) {
      this(buildS, uploadS, kernelS, downloadS, endToEndS, null, null);
    }
  }

  /**
   * A stream whose blocks arrived by the clock. The times run from a block's arrival to its result.
   *
   * @param channels the most that played in time, if they were searched for
   * @param stalled how many of the missed blocks are owed to the machine, if that was found out
   */
  public record Paced(
      @Nullable Integer channels,
      double deadlineS,
      long blocks,
      long missed,
      double medianS,
      double p99S,
      double worstS,
      @Nullable Long stalled) {
    public Paced {
      Fields.positive(deadlineS, "deadline_s");
      Fields.positive((double) blocks, "blocks");
    }
  }

  /** Another tool: its version and settings if it ran, else the command that installs it. */
  public record Peer(
      String name, @Nullable String version, @Nullable String settings, @Nullable String install) {
    public Peer {
      Fields.required(name, "name");
    }
  }

  public BenchmarkResult {
    Fields.required(workload, "workload");
    Fields.required(backend, "backend");
    Fields.required(precision, "precision");
    Fields.required(samplesS, "samples_s");
    samplesS = Fields.positives(samplesS, "samples_s");
    forksS = Samples.groupedLike(Fields.list(forksS, "forks_s"), samplesS);
    medianS = samplesS.isEmpty() ? null : Samples.median(samplesS);
    worstBlockForksS = Fields.positives(worstBlockForksS, "worst_block_forks_s");
    peakMemoryForksBytes = Fields.positives(peakMemoryForksBytes, "peak_memory_forks_bytes");
    status = status == null ? Status.PASS : status;
    Require.that(
        samplesS.isEmpty() != (status == Status.PASS),
        "'samples_s' must hold times if 'status' is pass, and only then");
    reason = Fields.withoutFolders(reason);
  }

  /** Begins a row. For a peer, the backend is the peer's name. */
  public static Builder of(String workload, String backend, Precision precision) {
    return new Builder(new Key(workload, backend, precision));
  }

  @Override
  public String name() {
    return workload;
  }

  /** Returns the median of a row that has samples. */
  public double seconds() {
    return Samples.median(samplesS);
  }

  /**
   * Returns each fork's fastest sample. Only forks are independent of each other, and other work on
   * the machine can add to a time but never take from it.
   */
  public List<Double> bestOfEachFork() {
    return forksS.stream().map(fork -> Collections.min(fork)).toList();
  }

  /** Returns a stream's worst block in each fork that measured it. */
  public List<Double> worstBlocks() {
    return Samples.behind(worstBlockS, worstBlockForksS);
  }

  /** Returns a process's peak memory in each fork that measured it. */
  public List<Double> peakMemories() {
    return Samples.behind(peakMemoryBytes, peakMemoryForksBytes);
  }

  /** Gathers a row's optional parts; {@code timed}, {@code failed} or {@code skipped} ends it. */
  public static final class Builder {
    private final Key key;
    private @Nullable Sweep sweep;
    private @Nullable Work work;
    private @Nullable Phases phases;
    private final List<Double> worstBlocks = new ArrayList<>();
    private final List<Double> peakMemories = new ArrayList<>();
    private @Nullable Paced paced;
    private @Nullable Peer peer;

    private Builder(Key key) {
      this.key = key;
    }

    public Builder sweep(String family, long size, String unit) {
      sweep = new Sweep(family, size, unit);
      return this;
    }

    public Builder work(double bytes, double operations) {
      return work(bytes, operations, 0);
    }

    public Builder work(double bytes, double operations, double busBytes) {
      work = new Work(bytes, operations, busBytes > 0 ? busBytes : null);
      return this;
    }

    public Builder phases(Phases phases) {
      this.phases = phases;
      return this;
    }

    /** Adds one fork's worst block. */
    public Builder worstBlock(double seconds) {
      worstBlocks.add(seconds);
      return this;
    }

    /** Adds one fork's peak memory. */
    public Builder peakMemory(double bytes) {
      peakMemories.add(bytes);
      return this;
    }

    public Builder paced(Paced paced) {
      this.paced = paced;
      return this;
    }

    public Builder peer(Peer peer) {
      this.peer = peer;
      return this;
    }

    /** Returns the row of a workload whose output was right, given each fork's seconds. */
    public BenchmarkResult timed(List<List<Double>> forks) {
      return build(Status.PASS, null, forks);
    }

    /** Returns the row of a workload that threw or gave a wrong result. */
    public BenchmarkResult failed(String reason) {
      return build(Status.FAIL, reason, List.of());
    }

    /** Returns the row of a workload that could not run. */
    public BenchmarkResult skipped(String reason) {
      return build(Status.SKIP, reason, List.of());
    }

    private BenchmarkResult build(
        Status status, @Nullable String reason, List<List<Double>> forks) {
      List<Double> samples = forks.stream().flatMap(List::stream).toList();
      return new BenchmarkResult(
          key.name(),
          key.backend(),
          key.precision(),
          status,
          reason,
          null,
          samples,
          forks,
          sweep,
          work,
          phases,
          worstBlocks.isEmpty() ? null : Samples.median(worstBlocks),
          worstBlocks,
          peakMemories.isEmpty() ? null : Samples.median(peakMemories),
          peakMemories,
          paced,
          peer);
    }
  }
}
