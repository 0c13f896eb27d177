package org.fastdecon.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.IntFunction;

/**
 * Runs the everyday commands once on tiny files. The launcher records the classes that this loads,
 * and later starts map them in instead of parsing them.
 */
public final class Rehearsal {

  private Rehearsal() {}

  /** Rehearses in the given folder: only {@code design}, if that is the second argument. */
  public static void main(String[] arguments) {
    IntFunction<String> file = number -> Path.of(arguments[0], number + ".wav").toString();
    new HeadStart().start();
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    Main.run(silence, silence, "design", "--sphere", "30,-30", "-o", file.apply(1));
    Main.run(
        silence,
        silence,
        "design",
        file.apply(1),
        "--inputs",
        "2",
        "--taps",
        "4096",
        "--beta",
        "1e-4",
        "-o",
        file.apply(2));
    Main.run(
        silence,
        silence,
        "design",
        file.apply(1),
        "--per-channel",
        "--taps",
        "64",
        "-o",
        file.apply(2));
    if (arguments.length < 2 || !arguments[1].equals("design")) {
      Main.run(silence, silence, "apply", file.apply(2), file.apply(1), "-o", file.apply(3));
      Main.run(silence, silence, "info", file.apply(3));
      Main.run(silence, silence, "devices");
    }
  }
}
