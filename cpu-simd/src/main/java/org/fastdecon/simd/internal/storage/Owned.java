package org.fastdecon.simd.internal.storage;

import java.util.concurrent.atomic.AtomicReference;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that belongs to one backend, and holds its contents until it is closed.
 *
 * @param <C> the contents
 */
public abstract class Owned<C> implements Matrix, AutoCloseable {
  final ArrayPool pool;
  private final int outputs;
  private final int inputs;
  private final AtomicReference<@Nullable C> contents;

  Owned(ArrayPool pool, int outputs, int inputs, C contents) {
    this.pool = pool;
    this.outputs = outputs;
    this.inputs = inputs;
    this.contents = new AtomicReference<>(contents);
  }

  /** Returns a backend's argument as its own kind of data, or refuses it. */
  public static <T extends Owned<?>> T by(ArrayPool pool, Matrix data, Class<T> type) {
    if (!type.isInstance(data) || !((Owned<?>) data).pool.equals(pool)) {
      throw new BadInputException("the data belongs to another backend than this simd");
    }
    return type.cast(data);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  public C contents() {
    C open = contents.get();
    if (open == null) {
      throw new IllegalStateException("the data is closed");
    }
    return open;
  }

  void release(C unused) {}

  @Override
  public void close() {
    C open = contents.getAndSet(null);
    if (open != null) {
      release(open);
    }
  }
}
