package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.Verdict;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Device;

/** Another tool, driven at its best settings and with all cores. */
public interface Peer {
  /**
   * One round's result.
   *
   * @param settings those that were fastest
   */
  record Result(
      String version,
      String settings,
      List<Double> samples,
      Verdict verdict,
      Map<Detail, Double> details) {
    /** Creates a result that has only its times. */
    public Result(String version, String settings, List<Double> samples, Verdict verdict) {
      this(version, settings, samples, verdict, Map.of());
    }
  }

  /**
   * Returns every peer, given the devices that fastdecon is timed on. Each remembers what it has
   * found out, so one list should serve a run.
   */
  static List<Peer> all(List<Device> devices) {
    return Stream.concat(
            Stream.of(
                new Eigen(),
                new Fftw(),
                new Zita(),
                new NumPy(),
                new PyTorch(),
                new BruteFir(),
                new FileCopy()),
            VkFft.on(devices))
        .toList();
  }

  /** Returns what records call it. */
  String label();

  /** Returns the command that installs it. */
  String install();

  boolean isInstalled();

  boolean takes(Workload workload);

  /**
   * Runs a workload that it {@link #takes}, in the workload's precision, or throws a {@link
   * Program.Failure}.
   */
  Result measure(Workload workload, Effort effort);
}
