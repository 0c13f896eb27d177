package org.fastdecon.simd.internal.storage;

import java.nio.DoubleBuffer;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;

/** Signals that are the caller's own filters. Those never change, so they need no copy. */
public final class HostSignals extends Owned<FilterMatrix> implements Signals {
  private final int length;

  public HostSignals(ArrayPool pool, FilterMatrix filters) {
    super(pool, filters.outputs(), filters.inputs(), filters.withSampleRate(48_000));
    length = filters.taps();
  }

  @Override
  public int length() {
    return length;
  }

  /** Does what {@link org.fastdecon.core.Backend#download} does. */
  public FilterMatrix download(int shift, int taps) {
    FilterMatrix filters = contents();
    int first = Math.floorMod(-(long) shift, length);
    if (first == 0 && taps == length) {
      return filters;
    }
    int unwrapped = Math.min(taps, length - first);
    return FilterMatrix.generateInParallel(
        outputs(),
        inputs(),
        taps,
        (output, input, kept) -> {
          DoubleBuffer signal = filters.view(output, input);
          signal.get(first, kept, 0, unwrapped);
          signal.get(0, kept, unwrapped, taps - unwrapped);
        });
  }
}
