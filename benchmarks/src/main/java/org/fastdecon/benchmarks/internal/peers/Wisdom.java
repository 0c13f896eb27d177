package org.fastdecon.benchmarks.internal.peers;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.fastdecon.benchmarks.internal.Effort;

/**
 * The files in which drivers keep FFTW's measured plans, which it calls wisdom. Measuring takes up
 * to a minute, so a quick run takes the plans of earlier runs. A run with forks measures its own,
 * as the old ones may be from a moment when the machine was busy.
 */
final class Wisdom {
  private final Set<Path> fresh = new HashSet<>();

  /**
   * Returns PEER_WISDOM, which names a driver's file. FFTW with threads cannot share one with plain
   * FFTW.
   */
  Map<String, String> variable(String name, Effort effort) {
    Path file = CppCompiler.cache().resolve(name + ".wisdom");
    if (effort.forks() > 0 && fresh.add(file)) {
      file.toFile().delete();
    }
    return Map.of("PEER_WISDOM", file.toString());
  }
}
