package org.fastdecon.cpu.internal;

import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.ProcessorName;
import org.fastdecon.core.spi.Require;

/** The host's processor, as the JVM sees it. */
final class CpuDevice implements Device {
  @Override
  public String id() {
    return "cpu";
  }

  @Override
  public String name() {
    return ProcessorName.ofThisMachine();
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
