package org.fastdecon.core;

/** Input that cannot be used. The message is one line for the user, and names the cause. */
public class BadInputException extends IllegalArgumentException {
  /** Creates the exception with a message for the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
