package org.fastdecon.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.fastdecon.core.Backends;

/**
 * The training run for Java's class-data archive. It runs the everyday commands once on tiny files,
 * while the launcher records which classes they load. Later starts map those classes from the
 * archive instead of parsing them.
 */
public final class Rehearsal {

  private Rehearsal() {}

  /** Runs the commands, with their files in the folder that the first argument names. */
  public static void main(String[] arguments) {
    String plant = Path.of(arguments[0], "plant.wav").toString();
    String filters = Path.of(arguments[0], "filters.wav").toString();
    String played = Path.of(arguments[0], "played.wav").toString();
    run("design", "--sphere", "30,-30", "-o", plant);
    run("design", plant, "--inputs", "2", "--taps", "4096", "--beta", "1e-4", "-o", filters);
    run("design", plant, "--inputs", "2", "--taps", "4096", "-o", filters, "--backend", "simd");
    run("analyze", plant, "--inputs", "2", "--filters", filters);
    run("design", plant, "--per-channel", "--taps", "64", "-o", filters);
    run("apply", filters, plant, "-o", played);
    run("apply", filters, plant, "-o", played, "--backend", "simd");
    run("apply", filters, plant, "-o", played, "--backend", "simd", "--block", "64");
    run("info", played);
    // Not the command, which would build kernels on every device.
    Backends.devices(unavailable -> {});
  }

  private static void run(String... arguments) {
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    Main.run(silence, silence, arguments);
  }
}
