package org.fastdecon.external.internal.process;

/**
 * A program crashed, hung, broke the protocol or gave a wrong output. The message is one line that
 * names the cause.
 */
public final class ProgramFailure extends RuntimeException {
  private static final int LONGEST_QUOTE = 200;

  private final boolean hang;

  public ProgramFailure(String message) {
    this(message, false);
  }

  ProgramFailure(String message, boolean hang) {
    super(message);
    this.hang = hang;
  }

  /** Tells whether the program was ended because it did not answer. */
  public boolean isHang() {
    return hang;
  }

  /** Returns a program's own words in quotes, cut short and safe to print. */
  public static String quoted(String words) {
    String line = printable(words).strip();
    return "'"
        + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line)
        + "'";
  }

  public static String printable(String words) {
    return words.replaceAll("\\p{Cc}", " ");
  }
}
