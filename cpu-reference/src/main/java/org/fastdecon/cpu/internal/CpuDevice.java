package org.fastdecon.cpu.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.Require;

/** The host's processor, as the JVM sees it. */
final class CpuDevice implements Device {
  @Override
  public String id() {
    return "cpu";
  }

  @Override
  public String name() {
    String fallback =
        System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException notLinux) {
      return fallback;
    }
  }

  @Override
  public String driver() {
    return "JTransforms on Java " + System.getProperty("java.version");
  }

  @Override
  public Kind kind() {
    return Kind.CPU;
  }

  @Override
  public List<Precision> precisions() {
    return List.of(Precision.DOUBLE);
  }

  @Override
  public Map<String, String> limits() {
    return Map.of("threads", Integer.toString(Runtime.getRuntime().availableProcessors()));
  }

  @Override
  public Backend open(Precision precision) {
    Require.precision(this, precision);
    return new CpuBackend(this);
  }
}
