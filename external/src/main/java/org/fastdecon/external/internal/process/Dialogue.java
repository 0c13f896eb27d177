package org.fastdecon.external.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lines to and from one run of a program, with a limit on every wait. */
public final class Dialogue implements AutoCloseable {
  /** A program that floods its output must not fill Java's memory. */
  private static final int MOST_WAITING_LINES = 16;

  private static final int LONGEST_LINE = 2000;
  private static final int POLL_MILLISECONDS = 20;
  private static final int MILLISECONDS_TO_EXIT = 1000;

  private final Program program;
  private final Child child;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>(MOST_WAITING_LINES);
  private final Thread outputReader;
  private final Thread errorReader;
  private volatile String lastError = "";

  /** Starts the program in the current folder. */
  public Dialogue(Program program) {
    this.program = program;
    child = new Child(program, new ProcessBuilder());
    outputReader = readLines(child.root().getInputStream(), this::enqueue);
    errorReader =
        readLines(
            child.root().getErrorStream(),
            line -> {
              lastError = line;
              program.errors().accept(ProgramFailure.printable(line));
            });
  }

  private void enqueue(String line) {
    try {
      lines.put(line);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Sends a line, and returns the answer. */
  public String ask(String line) {
    String unasked = lines.peek();
    if (unasked != null) {
      throw new ProgramFailure(
          "the program printed " + ProgramFailure.quoted(unasked) + " unasked; print to stderr");
    }
    tell(line);
    return await("its answer to '" + line + "'");
  }

  /** Sends a line. */
  public void tell(String line) {
    lastError = "";
    try {
      OutputStream input = child.root().getOutputStream();
      input.write((line + "\n").getBytes(UTF_8));
      input.flush();
    } catch (IOException programEnded) {
      // The wait for its answer finds out how.
    }
  }

  /** Returns the next line, given what to call it if it does not come. */
  public String await(String what) {
    long start = System.nanoTime();
    try {
      while (true) {
        boolean ended = !child.root().isAlive() || !outputReader.isAlive();
        if (ended) {
          // Its last line may still be on the way.
          outputReader.join(MILLISECONDS_TO_EXIT);
        }
        @Nullable String line = lines.poll(POLL_MILLISECONDS, MILLISECONDS);
        if (line != null) {
          return line.strip();
        }
        if (ended) {
          throw new ProgramFailure(
              program.name() + " " + howItEnded() + " before " + what + lastWords());
        }
        if ((System.nanoTime() - start) / 1e9 > program.timeoutSeconds()) {
          child.close();
          throw program.hang(what + ", which it must flush,");
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new ProgramFailure("the wait for the program was interrupted");
    }
  }

  /** Remembers the program's helpers, so that they are found even after it has crashed. */
  public void noteChildren() {
    child.noteDescendants();
  }

  private String howItEnded() {
    boolean exited = child.endsWithin(MILLISECONDS_TO_EXIT);
    child.close();
    return exited ? child.fate() : "closed its stdout";
  }

  private String lastWords() throws InterruptedException {
    errorReader.join(MILLISECONDS_TO_EXIT);
    return lastError.isEmpty() ? "" : ": " + ProgramFailure.quoted(lastError);
  }

  /** Closes the program's stdin, gives it a moment to tidy up, and kills what is left. */
  @Override
  public void close() {
    child.noteDescendants();
    try {
      child.root().getOutputStream().close();
    } catch (IOException programEnded) {
      // That is what closing was to bring about.
    }
    try (child) {
      child.endsWithin(MILLISECONDS_TO_EXIT);
    } finally {
      outputReader.interrupt();
    }
  }

  /** Passes on each line that is not blank, from a thread that ends with the stream. */
  private static Thread readLines(InputStream stream, Consumer<String> listener) {
    Thread thread =
        new Thread(
            () -> {
              StringBuilder line = new StringBuilder();
              try (Reader reader = new InputStreamReader(stream, UTF_8)) {
                for (int next = 0; next >= 0; ) {
                  next = reader.read();
                  if (next < 0 || next == '\n' || line.length() == LONGEST_LINE) {
                    if (!line.toString().isBlank()) {
                      listener.accept(line.toString().stripTrailing());
                    }
                    line.setLength(0);
                  } else {
                    line.append((char) next);
                  }
                }
              } catch (IOException closed) {
                // To the waiting side, this is the same as the end of the stream.
              }
            },
            "fastdecon-external");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
