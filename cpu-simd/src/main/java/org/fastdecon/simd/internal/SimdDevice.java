package org.fastdecon.simd.internal;

import java.util.List;
import java.util.Map;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.ProcessorName;
import org.fastdecon.simd.internal.vector.Kernels;
import org.fastdecon.simd.internal.vector.WarmUp;

/** The host's processor, as the Vector API sees it. */
final class SimdDevice implements Device {
  @Override
  public String id() {
    return "simd";
  }

  @Override
  public String name() {
    return ProcessorName.ofThisMachine();
  }

  @Override
  public String driver() {
    return "the Vector API of Java "
        + System.getProperty("java.version")
        + ", "
        + Kernels.bits()
        + " bits";
  }

  @Override
  public Kind kind() {
    return Kind.CPU;
  }

  @Override
  public List<Precision> precisions() {
    return List.of(Precision.DOUBLE, Precision.SINGLE);
  }

  @Override
  public Map<String, String> limits() {
    return Map.of("threads", Integer.toString(Runtime.getRuntime().availableProcessors()));
  }

  @Override
  public boolean hasBuilt(Precision precision) {
    return WarmUp.TRANSFORMS.hasBegun(precision);
  }

  @Override
  public Backend open(Precision precision) {
    return new SimdBackend(this, Kernels.of(precision));
  }
}
