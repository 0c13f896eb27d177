package org.fastdecon.cli.internal.common;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import picocli.CommandLine;

/**
 * Opens a backend and warms it up on another thread, while a command reads its files. A driver's
 * start mutes the terminal, so what the command has to say waits until that is over.
 */
public final class EarlyStart implements AutoCloseable {
  private final CommandLine command;
  private final PrintWriter terminal;
  private final StringWriter said = new StringWriter();
  private final CompletableFuture<Backend> opened;
  private boolean isTaken;

  EarlyStart(CommandLine command, Supplier<Backend> open) {
    this.command = command;
    terminal = command.getErr();
    command.setErr(new PrintWriter(said, true));
    opened = CompletableFuture.supplyAsync(() -> warmedUp(open.get()), EarlyStart::inBackground);
  }

  private static Backend warmedUp(Backend backend) {
    try {
      backend.warmUp();
      return backend;
    } catch (RuntimeException | Error failure) {
      backend.close();
      throw failure;
    }
  }

  static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "fastdecon-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for the backend, which the caller must close, or throws why it could not be opened. */
  Backend take() {
    await();
    isTaken = true;
    try {
      return opened.join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  /** Waits until the start has ended, well or not, and gives the command its terminal back. */
  public void await() {
    opened.exceptionally(reportedByTake -> null).join();
    command.setErr(terminal);
    terminal.print(said);
    terminal.flush();
    said.getBuffer().setLength(0);
  }

  @Override
  public void close() {
    await();
    if (!isTaken && !opened.isCompletedExceptionally()) {
      take().close();
    }
  }
}
