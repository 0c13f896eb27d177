package org.fastdecon.core;

/** A bin whose regularised matrix cannot be inverted in the backend's precision. */
public final class SingularBinException extends BadInputException {
  private final int bin;

  /** Creates the exception for a backend, which knows bins but not frequencies. */
  public SingularBinException(int bin) {
    this(bin, "the matrix in bin " + bin + " is singular; raise β");
  }

  /** Creates the exception with a message for the user. */
  public SingularBinException(int bin, String message) {
    super(message);
    this.bin = bin;
  }

  /** Returns the lowest singular bin. */
  public int bin() {
    return bin;
  }
}
