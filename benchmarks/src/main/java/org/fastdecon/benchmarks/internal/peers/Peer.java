package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;

/** Another tool, driven at its best settings and with all cores. */
public interface Peer extends Subject {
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

  /** Returns the command that installs it. */
  String install();

  boolean isInstalled();

  /** Tells whether it competes in a workload at all. */
  boolean takes(Workload workload);

  @Override
  default Optional<String> reasonToSkip(Workload workload, Precision precision) {
    return isInstalled() ? Optional.empty() : Optional.of("not installed: " + install());
  }
}
