package org.fastdecon.gpu.internal.driver;

import java.nio.ByteBuffer;
import java.util.List;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;

/** Commands that run in order, beside those of other queues. */
public interface CommandQueue {
  /** What the host does with a window. */
  enum Access {
    READ,
    /** It writes every byte, and finds none of the old ones. */
    OVERWRITE
  }

  /** A part of a buffer, as the host sees it. No kernel may use the buffer until it is closed. */
  interface Window extends AutoCloseable {
    /** Waits until the host may use the bytes, and returns them in native order. */
    ByteBuffer bytes();

    @Override
    void close();
  }

  /** Opens a window without waiting. It costs no copy on a device that shares the host's memory. */
  Window map(Memory memory, int offset, int bytes, Access access);

  /** Returns the size of the windows in which the host should take a large buffer. */
  default int windowBytes() {
    return Staging.WINDOW_BYTES;
  }

  /** Starts a kernel. Each argument is an {@link Integer} or a {@link Memory}. */
  void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments);

  /** Sends the commands so far to the device. */
  void flush();

  void finish();

  /** Has the device note when each kernel runs, from now until {@link #stopTiming}. */
  default void startTiming() {}

  /** Waits for the kernels since {@link #startTiming}, and returns when they ran. */
  default List<Span> stopTiming() {
    return List.of();
  }
}
