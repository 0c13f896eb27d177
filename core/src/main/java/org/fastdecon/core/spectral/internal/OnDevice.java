package org.fastdecon.core.spectral.internal;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;

/**
 * Keeps matrices on a device until a design or an analysis has ended, so that each crosses only
 * once.
 */
public final class OnDevice implements AutoCloseable {
  private final Backend backend;
  private final List<Signals> kept = new ArrayList<>();

  public OnDevice(Backend backend) {
    this.backend = backend;
  }

  public Backend backend() {
    return backend;
  }

  public void keep(FilterMatrix matrix) {
    kept.add(backend.upload(matrix));
  }

  /** Takes signals over, and returns them on the host. */
  public FilterMatrix keep(Signals signals) {
    kept.add(signals);
    return backend.download(signals, 0, signals.length());
  }

  @Override
  public void close() {
    kept.forEach(Signals::close);
  }
}
