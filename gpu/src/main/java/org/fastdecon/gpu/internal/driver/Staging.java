package org.fastdecon.gpu.internal.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.jspecify.annotations.Nullable;

/**
 * The ring of host memory through which a context's copies go. Only copies of pinned memory run
 * beside the host and the kernels, but pinning is slower than the copy that it serves. So a little
 * is pinned once, and each part is used again when its queue has finished.
 */
public final class Staging {
  /** A copy of this size hides its start, and is still in a cache when the host converts it. */
  public static final int WINDOW_BYTES = 8 << 20;

  /** A window in the host's hands and one on its way, for each of two queues. */
  private static final int WINDOWS = 4;

  private static final int ALIGNMENT = 256;

  private final int capacity;
  private final IntFunction<ByteBuffer> allocator;
  private @Nullable ByteBuffer ring;

  /** The windows that are open or are being copied, in the order of their places. */
  private final List<Part> parts = new ArrayList<>();

  /** Takes the usual size of a window, and what allocates the ring for the first one. */
  public Staging(int windowBytes, IntFunction<ByteBuffer> allocator) {
    this.capacity = WINDOWS * windowBytes;
    this.allocator = allocator;
  }

  /**
   * Opens a window. The queue must call {@link #settle} whenever it has finished.
   *
   * @param copy enqueues the download to some bytes, or their upload, and does not wait
   */
  public Window open(CommandQueue queue, int bytes, Access access, Consumer<ByteBuffer> copy) {
    int place = place(bytes);
    if (ring == null) {
      ring = allocator.apply(capacity);
    }
    ByteBuffer view =
        place < capacity ? ring.slice(place, bytes) : ByteBuffer.allocateDirect(bytes);
    Part part = new Part(queue, place, view.order(ByteOrder.nativeOrder()), access, copy);
    if (access == Access.READ) {
      part.startCopy();
    }
    int index = 0;
    while (index < parts.size() && parts.get(index).place < place) {
      index++;
    }
    parts.add(index, part);
    return part;
  }

  /** Notes that every copy on a queue has ended. */
  public void settle(CommandQueue queue) {
    for (Part part : parts) {
      part.copying &= part.queue != queue;
    }
    parts.removeIf(Part::isSpent);
  }

  /**
   * Returns the first gap, and waits for copies until there is one. If open windows leave none, it
   * returns the ring's end, and the window gets ordinary memory of its own.
   */
  private int place(int bytes) {
    int place = 0;
    for (Part part : parts) {
      if (bytes <= part.place - place) {
        return place;
      }
      place = (int) Math.min(capacity, part.end());
    }
    if (bytes <= capacity - place) {
      return place;
    }
    Optional<Part> leaving = parts.stream().filter(part -> !part.open).findFirst();
    if (leaving.isEmpty()) {
      return capacity;
    }
    leaving.get().queue.finish();
    return place(bytes);
  }

  private final class Part implements Window {
    final CommandQueue queue;
    final int place;
    private final ByteBuffer view;
    private final Access access;
    private final Consumer<ByteBuffer> copy;
    boolean open = true;
    boolean copying;

    Part(CommandQueue queue, int place, ByteBuffer view, Access access, Consumer<ByteBuffer> copy) {
      this.queue = queue;
      this.place = place;
      this.view = view;
      this.access = access;
      this.copy = copy;
    }

    long end() {
      return place + (view.capacity() + ALIGNMENT - 1L) / ALIGNMENT * ALIGNMENT;
    }

    boolean isSpent() {
      return !open && !copying;
    }

    void startCopy() {
      copy.accept(view);
      copying = true;
    }

    @Override
    public ByteBuffer bytes() {
      if (copying) {
        queue.finish();
      }
      return view;
    }

    @Override
    public void close() {
      try {
        if (open && access == Access.OVERWRITE) {
          startCopy();
        }
      } finally {
        open = false;
        parts.removeIf(Part::isSpent);
      }
    }
  }
}
