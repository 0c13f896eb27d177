package org.fastdecon.results.internal.run;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * What one run of {@code validate}, {@code bench} or {@code run} found, and on what.
 *
 * @param time when the run began, in ISO 8601
 * @param version of fastdecon
 * @param commit of what was judged, which is fastdecon or a user's program; or the user's label
 * @param workloadsVersion changes whenever a workload's name comes to mean other work
 * @param peers other tools' results on the same workloads
 */
public record RunRecord(
    int format,
    @Nullable String time,
    @Nullable String version,
    @Nullable String commit,
    @Nullable Machine machine,
    @Nullable Conditions conditions,
    @Nullable String jvm,
    List<DeviceInfo> devices,
    @Nullable Integer workloadsVersion,
    List<CheckResult> checks,
    List<BenchmarkResult> benchmarks,
    List<BenchmarkResult> peers,
    List<Roofline> rooflines) {
  /** The format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 1;

  /** The failed check that marks a run as not yet ended. */
  private static final CheckResult UNFINISHED =
      CheckResult.unmeasured(
          "run/finished",
          "all",
          Precision.DOUBLE,
          Status.FAIL,
          "a run must reach its end",
          "the run was stopped before its end, so this record is incomplete");

  public RunRecord {
    Fields.instant(time);
    Require.that(checks != null || benchmarks != null, "it has neither 'checks' nor 'benchmarks'");
    devices = Fields.list(devices, "devices");
    checks = Fields.list(checks, "checks");
    benchmarks = Fields.list(benchmarks, "benchmarks");
    peers = Fields.list(peers, "peers");
    rooflines = Fields.list(rooflines, "rooflines");
  }

  /** Begins the record of a run on this machine, now, by the given version of fastdecon. */
  public static RunRecord begin(String version, List<? extends Device> devices) {
    return new RunRecord(
        FORMAT,
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        version,
        Checkout.commit().orElse(null),
        Machine.current(),
        Conditions.current(),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        devices.stream().map(DeviceInfo::of).toList(),
        null,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** Returns this record with the given checks. */
  public RunRecord withChecks(List<CheckResult> checks) {
    return new RunRecord(
        format,
        time,
        version,
        commit,
        machine,
        conditions,
        jvm,
        devices,
        workloadsVersion,
        checks,
        benchmarks,
        peers,
        rooflines);
  }

  /** Returns this record with the given timings. */
  public RunRecord withBenchmarks(
      int workloadsVersion,
      List<BenchmarkResult> benchmarks,
      List<BenchmarkResult> peers,
      List<Roofline> rooflines) {
    return new RunRecord(
        format,
        time,
        version,
        commit,
        machine,
        conditions,
        jvm,
        devices,
        workloadsVersion,
        checks,
        benchmarks,
        peers,
        rooflines);
  }

  /** Returns this record with more rows, for the backends that could not run. */
  public RunRecord withSkipped(List<CheckResult> moreChecks, List<BenchmarkResult> moreBenchmarks) {
    return new RunRecord(
        format,
        time,
        version,
        commit,
        machine,
        conditions,
        jvm,
        devices,
        workloadsVersion,
        Stream.concat(checks.stream(), moreChecks.stream()).toList(),
        Stream.concat(benchmarks.stream(), moreBenchmarks.stream()).toList(),
        peers,
        rooflines);
  }

  /**
   * Returns this record with a check that has failed, so that no reader takes it for a whole one.
   */
  public RunRecord markedUnfinished() {
    return withChecks(Stream.concat(Stream.of(UNFINISHED), checks.stream()).toList());
  }

  /** Refuses a record whose run was stopped, given what to call it. */
  public void requireFinished(String name) {
    Require.that(
        checks.stream().noneMatch(check -> check.id().equals(UNFINISHED.id())),
        "%s is incomplete, because its run was stopped before the end",
        name);
  }

  /** Returns this record with a new mark, which {@link #ofBase} hands on to its partner. */
  public RunRecord paired() {
    return new RunRecord(
        format,
        time,
        version,
        commit,
        machine,
        Objects.requireNonNull(conditions).withPairing(UUID.randomUUID().toString()),
        jvm,
        devices,
        workloadsVersion,
        checks,
        benchmarks,
        peers,
        rooflines);
  }

  /** Returns this record with another commit or label, or with none. */
  public RunRecord withCommit(@Nullable String label) {
    return new RunRecord(
        format,
        time,
        version,
        label,
        machine,
        conditions,
        jvm,
        devices,
        workloadsVersion,
        checks,
        benchmarks,
        peers,
        rooflines);
  }

  /**
   * Begins the record of the base that took turns with this run. Its tuning may be another, so the
   * devices' limits are left out.
   */
  public RunRecord ofBase(String baseVersion, List<DeviceInfo> baseDevices) {
    return new RunRecord(
        format,
        time,
        baseVersion,
        null,
        machine,
        conditions,
        jvm,
        baseDevices.stream().map(DeviceInfo::withoutLimits).toList(),
        null,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** Returns whether this record's forks took turns with those of another. */
  public boolean isPairedWith(RunRecord other) {
    return conditions != null
        && other.conditions != null
        && conditions.pairing() != null
        && conditions.pairing().equals(other.conditions.pairing());
  }

  /**
   * Returns whether a backend means the same hardware here and in another record. A pair's base was
   * chosen for it, whatever its name.
   */
  public boolean sameHardware(RunRecord other, String backend) {
    return Objects.equals(machine, other.machine)
        && (isPairedWith(other)
            || device(backend)
                .map(DeviceInfo::identity)
                .equals(other.device(backend).map(DeviceInfo::identity)));
  }

  /** Returns a device's limits, if they were measured. */
  public Optional<Roofline> roofline(String backend, Precision precision) {
    return rooflines.stream()
        .filter(roof -> roof.backend().equals(backend) && roof.precision() == precision)
        .findFirst();
  }

  /** Returns the peers that have a time for a row's workload, in the row's precision. */
  public List<BenchmarkResult> timedPeers(BenchmarkResult row) {
    return peers.stream()
        .filter(
            peer -> peer.workload().equals(row.workload()) && peer.precision() == row.precision())
        .filter(peer -> peer.status() == Status.PASS)
        .toList();
  }

  /** Returns the device that a row's {@code backend} names. */
  public Optional<DeviceInfo> device(String id) {
    return devices.stream().filter(device -> device.id().equals(id)).findFirst();
  }
}
