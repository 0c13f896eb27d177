package org.fastdecon.gpu.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ring under queues that copy at the last moment, so that any early reuse shows. */
class StagingTest {
  private static final int WINDOW = 1024;

  private final List<Integer> pinned = new ArrayList<>();
  private final Staging staging =
      new Staging(
          WINDOW,
          bytes -> {
            pinned.add(bytes);
            return ByteBuffer.allocate(bytes);
          });
  private final List<LateQueue> queues = List.of(new LateQueue(), new LateQueue());

  private record Bytes(ByteBuffer content) implements Memory {
    @Override
    public long bytes() {
      return content.capacity();
    }

    @Override
    public void close() {}
  }

  private final class LateQueue implements CommandQueue {
    private final List<Runnable> copies = new ArrayList<>();
    int waits;

    @Override
    public Window map(Memory memory, int offset, int bytes, Access access) {
      ByteBuffer device = ((Bytes) memory).content;
      return staging.open(
          this,
          bytes,
          access,
          host ->
              copies.add(
                  access == Access.READ
                      ? () -> host.put(0, device, offset, bytes)
                      : () -> device.put(offset, host, 0, bytes)));
    }

    @Override
    public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {}

    @Override
    public void flush() {}

    @Override
    public void finish() {
      waits++;
      copies.forEach(Runnable::run);
      copies.clear();
      staging.settle(this);
    }
  }

  /** The last size fits no ring, and twenty open windows of the others do not all fit either. */
  @ParameterizedTest
  @ValueSource(ints = {300, WINDOW, 4 * WINDOW, 5 * WINDOW})
  void everyWindowKeepsItsBytesThereAndBack(int bytes) {
    Memory memory = new Bytes(ByteBuffer.allocate(20 * bytes));
    for (int index = 0; index < 20; index++) {
      try (Window window = map(memory, index, bytes, Access.OVERWRITE)) {
        window.bytes().putInt(0, index).putInt(bytes - Integer.BYTES, -index);
      }
    }

    List<Window> windows =
        IntStream.range(0, 20).mapToObj(index -> map(memory, index, bytes, Access.READ)).toList();

    for (int index = 0; index < 20; index++) {
      assertThat(windows.get(index).bytes().getInt(0)).isEqualTo(index);
      assertThat(windows.get(index).bytes().getInt(bytes - Integer.BYTES)).isEqualTo(-index);
    }
    assertThat(pinned).containsExactly(4 * WINDOW);
  }

  @Test
  void uploadsWaitOnlyWhenTheRingIsFull() {
    Memory memory = new Bytes(ByteBuffer.allocate(WINDOW));
    for (int index = 0; index < 12; index++) {
      try (Window window = queues.get(0).map(memory, 0, WINDOW, Access.OVERWRITE)) {
        assertThat(window.bytes().isDirect()).as("outside the ring").isFalse();
      }
    }

    assertThat(queues.get(0).waits).isEqualTo(2);
  }

  private Window map(Memory memory, int index, int bytes, Access access) {
    return queues.get(index % 2).map(memory, index * bytes, bytes, access);
  }
}
