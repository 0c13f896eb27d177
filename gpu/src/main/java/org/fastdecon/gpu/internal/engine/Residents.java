package org.fastdecon.gpu.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.FilterMatrix;

/** Knows which of the host's filters are open on the device, so that they cross only once. */
public final class Residents {
  private record Resident(FilterMatrix filters, DeviceSignals signals) {}

  private final Transfers transfers;
  private final List<Resident> residents = new ArrayList<>();

  public Residents(Engine engine) {
    transfers = new Transfers(engine);
  }

  public DeviceSignals upload(FilterMatrix filters) {
    residents.removeIf(resident -> !resident.signals.slabs().isOpen());
    for (Resident resident : residents) {
      if (resident.filters.sharesTapsWith(filters)) {
        return note(filters, resident.signals.shared());
      }
    }
    return note(filters, transfers.upload(filters));
  }

  public FilterMatrix download(DeviceSignals signals, int shift, int taps) {
    residents.removeIf(resident -> !resident.signals.slabs().isOpen());
    FilterMatrix filters = transfers.download(signals, shift, taps);
    if (shift == 0 && taps == signals.length()) {
      // Only the latest download is kept, or many of the same signals would fill the heap.
      residents.removeIf(resident -> resident.signals.equals(signals));
      note(filters, signals);
    }
    return filters;
  }

  private DeviceSignals note(FilterMatrix filters, DeviceSignals signals) {
    residents.add(new Resident(filters, signals));
    return signals;
  }
}
