package org.fastdecon.cli.internal.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Progress on stderr. A terminal gets one line that is redrawn, and erased at the end. A log gets a
 * line each minute, as some CI services stop a job that stays silent.
 */
public final class Progress implements AutoCloseable {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final long LOG_NANOS = 60_000_000_000L;
  private static final long PULSE_NANOS = 5_000_000_000L;
  private static final int BAR_WIDTH = 20;

  /** A line that wraps cannot be redrawn, and few terminals are narrower than this. */
  private static final int MAX_WIDTH = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clock;
  private final long startNanos;
  private long drawnNanos;
  private int drawnWidth;
  private String latest = "starting";

  Progress(PrintWriter err, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    this.startNanos = clock.getAsLong();
    this.drawnNanos = startNanos;
  }

  public static Progress on(PrintWriter err) {
    return new Progress(err, stderrIsTerminal(), System::nanoTime);
  }

  /**
   * Shows a bar and the time left, at most five times a second.
   *
   * @param total the whole work in the unit of {@code done}; if not positive, only the label shows
   */
  public synchronized void update(String label, long done, long total) {
    latest = label;
    if (isDue()) {
      step(label, done, total);
    }
  }

  /** Like {@link #update}, but a terminal shows it at once: for work in a few long steps. */
  public synchronized void step(String label, long done, long total) {
    latest = label;
    if (terminal || isDue()) {
      drawnNanos = clock.getAsLong();
      String line = total > 0 ? bar(Math.min(1, (double) done / total)) + label : label;
      if (terminal) {
        draw(line);
      } else {
        err.println(line);
        err.flush();
      }
    }
  }

  /** Gives a log the time and the latest label every few seconds, for somebody who watches it. */
  public synchronized void pulse() {
    if (!terminal && clock.getAsLong() - drawnNanos >= PULSE_NANOS) {
      drawnNanos = clock.getAsLong();
      err.println(minutes((drawnNanos - startNanos) / 1_000_000_000) + "  " + latest);
      err.flush();
    }
  }

  /** Tells whether {@link #update} would draw, for callers whose label takes work to make. */
  public synchronized boolean isDue() {
    return clock.getAsLong() - drawnNanos >= (terminal ? REDRAW_NANOS : LOG_NANOS);
  }

  /** Erases the line, so that something else can be printed. The next update draws it again. */
  public synchronized void clear() {
    if (drawnWidth > 0) {
      draw("");
    }
  }

  @Override
  public void close() {
    clear();
  }

  /** Returns a duration such as {@code 3:07}. */
  public static String minutes(long seconds) {
    return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
  }

  private String bar(double share) {
    int filled = (int) (share * BAR_WIDTH);
    String bar = "[" + "#".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ";
    if (share == 0) {
      return bar;
    }
    long secondsLeft = Math.round((drawnNanos - startNanos) * 1e-9 * (1 - share) / share);
    return bar + (int) (100 * share) + "%, " + minutes(secondsLeft) + " left  ";
  }

  private void draw(String text) {
    String line = text.substring(0, Math.min(text.length(), MAX_WIDTH));
    err.print(line + " ".repeat(Math.max(0, drawnWidth - line.length())) + "\r");
    err.flush();
    drawnWidth = line.length();
  }

  /** Java can ask only about stdin and stdout together, and those are often pipes. */
  private static boolean stderrIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return consoleIsTerminal();
    }
  }

  /** Java 22 to 24 offer a console even without a terminal, and add a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean consoleIsTerminal() {
    Object console = System.console();
    try {
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
