package org.fastdecon.simd.internal.storage;

import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;

/** Signals that are the caller's own filters. Those never change, so they need no copy. */
public final class BorrowedSignals extends Owned<FilterMatrix> implements Signals {
  private final int length;

  public BorrowedSignals(ArrayPool pool, FilterMatrix filters) {
    super(pool, filters.outputs(), filters.inputs(), filters.withSampleRate(48_000));
    length = filters.taps();
  }

  @Override
  public int length() {
    return length;
  }
}
