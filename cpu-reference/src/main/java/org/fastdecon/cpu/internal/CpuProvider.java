package org.fastdecon.cpu.internal;

import java.util.List;
import org.fastdecon.core.BackendProvider;
import org.fastdecon.core.Device;

/** Offers the reference backend, which is always there. */
public final class CpuProvider implements BackendProvider {
  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public List<Device> devices() {
    return List.of(new CpuDevice());
  }
}
