package org.fastdecon.cli.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The clock is the test's own, so no time is judged. */
class ProgressTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong millis = new AtomicLong(5000);

  private Progress start(boolean terminal) {
    return new Progress(new PrintWriter(err), terminal, () -> millis.get() * 1_000_000);
  }

  @Test
  void aLogGetsALineEachMinute() {
    try (Progress progress = start(false)) {
      for (int step = 1; step <= 5; step++) {
        millis.addAndGet(30_000);
        progress.step("row " + step, step, 10);
      }
    }

    assertThat(err.toString().lines())
        .containsExactly(
            "[####                ] 20%, 4:00 left  row 2",
            "[########            ] 40%, 3:00 left  row 4");
  }

  @Test
  void aTerminalsLineIsRedrawnAndThenErased() {
    try (Progress progress = start(true)) {
      progress.step("x".repeat(100), 0, 0);
      millis.addAndGet(199);
      progress.update("too soon", 0, 0);
      millis.addAndGet(1);
      progress.update("start", 0, 10);
    }

    String bar = "[" + " ".repeat(20) + "] start";
    assertThat(err.toString().split("\r"))
        .containsExactly("x".repeat(79), "%-79s".formatted(bar), " ".repeat(bar.length()));
  }
}
