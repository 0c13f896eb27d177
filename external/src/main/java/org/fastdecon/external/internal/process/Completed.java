package org.fastdecon.external.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A program that has run to its end without an error.
 *
 * @param lines what it printed on both streams
 * @param peakMemory the most resident bytes that it and its children held, or 0 where Linux's /proc
 *     is missing
 */
public record Completed(List<String> lines, double seconds, double peakMemory) {
  private static final int POLL_MILLISECONDS = 2;

  /** Looking at a program's memory takes time from it, so the looks get rarer as it goes on. */
  private static final int POLL_MILLISECONDS_PER_SECOND = 20;

  /** A program that floods its output must not fill Java's memory. */
  private static final int MOST_LOG_BYTES = 1 << 26;

  static Completed of(Program program, Scratch scratch) {
    File log = scratch.folder().resolve("program.log").toFile();
    ProcessBuilder builder =
        new ProcessBuilder()
            .directory(program.isUsers() ? null : scratch.folder().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log);
    long start = System.nanoTime();
    try (Child child = new Child(program, builder);
        InputStream printed = new FileInputStream(log)) {
      child.root().getOutputStream().close();
      double peakMemory = 0;
      double seconds = 0;
      while (!child.endsWithin(
          POLL_MILLISECONDS + (long) (POLL_MILLISECONDS_PER_SECOND * seconds))) {
        peakMemory = Math.max(peakMemory, highWaterMark(Long.toString(child.root().pid())));
        seconds = (System.nanoTime() - start) * 1e-9;
        if (seconds > program.timeoutSeconds()) {
          throw program.hang("its end");
        }
      }
      seconds = (System.nanoTime() - start) * 1e-9;
      List<String> lines = new String(printed.readNBytes(MOST_LOG_BYTES), UTF_8).lines().toList();
      if (child.root().exitValue() != 0) {
        lines.stream().map(ProgramFailure::printable).forEach(program.errors());
        throw new ProgramFailure(
            program.name() + " " + child.fate() + ": " + ProgramFailure.quoted(cause(lines)));
      }
      return new Completed(lines, seconds, peakMemory);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Compilers name the cause in their first error, and Python in its last line. */
  private static String cause(List<String> lines) {
    return lines.stream()
        .filter(line -> line.contains("error: "))
        .findFirst()
        .orElse(lines.isEmpty() ? "no message" : lines.get(lines.size() - 1));
  }

  /** Java's own list of descendants would read the entry of every process on the machine. */
  private static double highWaterMark(String pid) {
    double bytes = 0;
    try {
      for (String line : Files.readAllLines(Path.of("/proc", pid, "status"))) {
        if (line.startsWith("VmHWM:")) {
          bytes += 1024.0 * Long.parseLong(line.replaceAll("[^0-9]", ""));
        }
      }
      for (String child :
          Files.readString(Path.of("/proc", pid, "task", pid, "children")).split(" ", -1)) {
        bytes += child.isBlank() ? 0 : highWaterMark(child);
      }
    } catch (IOException endedOrNotLinux) {
      // What has been read so far is all that can be known.
    }
    return bytes;
  }
}
