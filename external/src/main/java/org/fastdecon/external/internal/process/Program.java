package org.fastdecon.external.internal.process;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fastdecon.core.spi.Require;

/**
 * How to run another program.
 *
 * @param isUsers whether it is a user's line for the shell, and not a tool that we chose
 * @param variables what to add to its environment
 * @param timeoutSeconds the longest wait for any one line from the program, or for its end
 * @param errors is given each line of the program's stderr, perhaps on another thread
 */
public record Program(
    List<String> words,
    boolean isUsers,
    Map<String, String> variables,
    double timeoutSeconds,
    Consumer<String> errors) {
  private static final int PATIENCE_SECONDS = 20 * 60;

  /** Returns a line for the system's shell. */
  public static Program ofUser(String command, double timeoutSeconds, Consumer<String> errors) {
    Require.that(!command.isBlank(), "the external program's command is empty");
    Require.that(
        timeoutSeconds > 0, "`timeoutSeconds()` must be above 0 seconds, not %s", timeoutSeconds);
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    // cmd takes off one pair of quotes, which must not be those around a name with spaces.
    List<String> words =
        windows
            ? List.of("cmd", "/s", "/c", '"' + command + '"')
            : List.of("/bin/sh", "-c", command);
    return new Program(words, true, Map.of(), timeoutSeconds, errors);
  }

  /** Returns a tool with its arguments. */
  public static Program of(List<String> words) {
    return new Program(words, false, Map.of(), PATIENCE_SECONDS, line -> {});
  }

  /** Returns the program with more variables in its environment. */
  public Program with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(more);
    return new Program(words, isUsers, all, timeoutSeconds, errors);
  }

  /**
   * Runs the program to its end. A user's runs in the current folder, and a tool in the scratch
   * folder.
   */
  public Completed run(Scratch scratch) {
    return Completed.of(this, scratch);
  }

  /** Returns what messages call it. */
  String name() {
    return isUsers ? "the program" : new File(words.get(0)).getName();
  }

  ProgramFailure hang(String awaited) {
    String seconds = String.valueOf(timeoutSeconds).replaceFirst("\\.0$", "");
    return new ProgramFailure(
        name()
            + " hangs: "
            + awaited
            + " did not come within "
            + seconds
            + " s"
            + (isUsers ? "; `timeoutSeconds()` allows it more time" : ""),
        true);
  }
}
