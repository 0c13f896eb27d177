package org.fastdecon.gpu.internal.driver;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fastdecon.core.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Guards the calls in which a driver starts up or compiles. In those it may take the JVM's signals,
 * print to the terminal, and take many seconds. Signals and streams belong to the whole process, so
 * one thread at a time makes such calls.
 */
public final class DriverCalls {
  /** Set to anything, it lets the drivers print. */
  private static final String SHOW_TEXT = "FASTDECON_DRIVER_TEXT";

  private static final int STDOUT = 1;
  private static final int STDERR = 2;
  private static final int PATIENCE_MILLISECONDS = 1500;

  /** Whoever tells the user about long builds. */
  public interface Console {
    /** Says that work on a device still goes on. It is called on a thread of its own. */
    void busy(String device, String work);

    /** Says that the work has ended. */
    void idle();
  }

  private static volatile @Nullable Console console;
  private static boolean guarding;

  private DriverCalls() {}

  /**
   * Reports long calls from now on, and hides what drivers print during them. That is for a program
   * which owns the terminal: a library would also hide the text of its host's other threads.
   */
  public static void reportTo(Console owner) {
    console = owner;
  }

  /** Loads drivers or compilers. No results are being written yet, so stdout is muted too. */
  public static <T> T starting(Supplier<T> call) {
    return guarded(call, any -> {}, STDOUT, STDERR);
  }

  /** Opens a device, or builds or first runs a kernel. */
  public static <T> T building(String device, String work, Supplier<T> call) {
    return guarded(call, owner -> owner.busy(device, work), STDERR);
  }

  private static synchronized <T> T guarded(
      Supplier<T> call, Consumer<Console> report, int... streams) {
    if (guarding) {
      return call.get();
    }
    guarding = true;
    Console owner = console;
    try (Watch watch = owner == null ? null : new Watch(owner, report, streams)) {
      return SignalGuard.around(call);
    } finally {
      guarding = false;
    }
  }

  /** Mutes streams, and unmutes them for a moment whenever it reports. */
  private static final class Watch implements AutoCloseable {
    private final Console owner;
    private final int[] streams;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread reporter;
    private @Nullable MutedStreams muted;

    Watch(Console owner, Consumer<Console> report, int[] streams) {
      this.owner = owner;
      this.streams = streams;
      mute();
      reporter = new Thread(() -> reportUntilEnded(report), "fastdecon-build-progress");
      reporter.setDaemon(true);
      reporter.start();
    }

    private void reportUntilEnded(Consumer<Console> report) {
      try {
        while (!ended.await(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
          unmute();
          report.accept(owner);
          mute();
        }
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    private synchronized void mute() {
      if (ended.getCount() > 0 && Libc.IS_POSIX && System.getenv(SHOW_TEXT) == null) {
        muted = new MutedStreams(streams);
      }
    }

    private synchronized void unmute() {
      if (muted != null) {
        muted.close();
      }
    }

    @Override
    public void close() {
      ended.countDown();
      Workers.awaitEnd(reporter);
      unmute();
      owner.idle();
    }
  }
}
