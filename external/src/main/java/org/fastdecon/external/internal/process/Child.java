package org.fastdecon.external.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A running program and every process that it starts, none of which outlives {@link #close} or
 * Java. A CI server sends SIGTERM to one process only, and what is left running would disturb the
 * next job's timings.
 *
 * <p>The children of a program that has crashed are no longer its descendants. So where there is
 * {@code setsid}, as on Linux, a user's program gets a process group of its own. Elsewhere, those
 * that {@link #noteDescendants} has seen are found.
 */
public final class Child implements AutoCloseable {
  /** The time that a process has to delete its temporary files. */
  private static final int GRACE_SECONDS = 2;

  private static final int STATUS_OF_SIGTERM = 143;

  /** Shells and Java give the status 128 + N to a program that signal N has ended. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(132, "SIGILL", 134, "SIGABRT", 136, "SIGFPE", 137, "SIGKILL", 139, "SIGSEGV");

  private static final Optional<String> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          // To Windows these paths are relative, and under Wine they lead to Linux's programs.
          .filter(program -> Path.of(program).isAbsolute() && Files.isExecutable(Path.of(program)))
          .findFirst();
  private static final Set<Child> RUNNING = ConcurrentHashMap.newKeySet();
  private static boolean hooked;
  private static volatile boolean stopping;

  private final Process root;
  private final boolean hasGroup;
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

  /** Starts a program, given a builder with its folder and its streams. */
  Child(Program program, ProcessBuilder builder) {
    endAllOnShutdown();
    hasGroup = program.isUsers() && SETSID.isPresent();
    builder.command(
        Stream.concat(SETSID.filter(any -> hasGroup).stream(), program.words().stream()).toList());
    builder.environment().putAll(program.variables());
    try {
      root = builder.start();
    } catch (IOException failure) {
      throw new ProgramFailure(program.name() + " cannot be started: " + failure.getMessage());
    }
    RUNNING.add(this);
    if (stopping) {
      close();
    }
  }

  /**
   * Makes sure that no process outlives this JVM, not even one that JMH has started, unless Java is
   * killed outright.
   */
  public static synchronized void endAllOnShutdown() {
    try {
      if (!hooked) {
        hooked = true;
        Runtime.getRuntime().addShutdownHook(new Thread(Child::endAll));
      }
    } catch (IllegalStateException shuttingDown) {
      stopping = true;
    }
  }

  /**
   * Never returns once the JVM is stopping. A program that was ended would otherwise be blamed for
   * it, and the next one be started, or a good record overwritten.
   */
  public static void waitIfStopping() {
    while (stopping) {
      LockSupport.park();
    }
  }

  /** Makes this JVM, a fork, end within seconds of its parent, even if that is killed outright. */
  public static void endWithParent(long parentId) {
    var unused =
        ProcessHandle.of(parentId)
            .map(ProcessHandle::onExit)
            .orElse(CompletableFuture.completedFuture(null))
            .thenRun(() -> System.exit(STATUS_OF_SIGTERM));
  }

  Process root() {
    return root;
  }

  /** Waits for the program to end, and tells whether it has. */
  boolean endsWithin(long milliseconds) {
    try {
      return root.waitFor(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new ProgramFailure("the wait for a program was interrupted");
    }
  }

  /** Says how a program that has ended did so. */
  String fate() {
    int status = root.exitValue();
    return SIGNALS.containsKey(status)
        ? "crashed with " + SIGNALS.get(status)
        : "ended with status " + status;
  }

  void noteDescendants() {
    if (root.isAlive()) {
      root.descendants().forEach(descendants::add);
    }
  }

  @Override
  public void close() {
    end();
    waitIfStopping();
  }

  /** Only once, because the group's number may later be given to a stranger. */
  private synchronized void end() {
    if (!RUNNING.contains(this)) {
      return;
    }
    noteDescendants();
    // Unlike the process's own methods, its handle's leave the last output readable.
    end(List.of(root.toHandle()), descendants);
    if (hasGroup) {
      killGroup();
    }
    RUNNING.remove(this);
  }

  private void killGroup() {
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + root.pid())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .onExit()
          .join();
    } catch (IOException noMoreProcesses) {
      // The known descendants have been killed one by one.
    }
  }

  private static void endAll() {
    stopping = true;
    RUNNING.forEach(Child::end);
    ProcessHandle self = ProcessHandle.current();
    end(self.children().toList(), self.descendants().toList());
  }

  /** Waits only for Java's own children, as an orphan that has ended may linger as a zombie. */
  private static void end(List<ProcessHandle> children, Collection<ProcessHandle> descendants) {
    for (Consumer<ProcessHandle> signal :
        List.<Consumer<ProcessHandle>>of(ProcessHandle::destroy, ProcessHandle::destroyForcibly)) {
      descendants.forEach(signal);
      children.forEach(signal);
      CompletableFuture.allOf(
              children.stream()
                  .filter(ProcessHandle::isAlive)
                  .map(ProcessHandle::onExit)
                  .toArray(CompletableFuture<?>[]::new))
          .completeOnTimeout(null, GRACE_SECONDS, TimeUnit.SECONDS)
          .join();
    }
  }
}
