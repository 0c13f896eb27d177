package org.fastdecon.gpu.internal.driver;

/** A compiler's output. */
public final class BuildLog {
  private BuildLog() {}

  /** Returns the first error, or failing that the whole log in one line. */
  public static String cause(String log) {
    return log.lines()
        .filter(line -> line.contains("error") || line.contains("fatal"))
        .findFirst()
        .orElse(log.isBlank() ? "the compiler gave no reason" : log.replaceAll("\\s+", " "))
        .strip();
  }
}
