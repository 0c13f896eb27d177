package org.fastdecon.external.internal.protocol;

import java.util.Locale;

/** What a program may offer. {@link Request} gives each one's arrays. */
public enum Operation {
  FORWARD,
  INVERSE,
  SOLVE,
  MULTIPLY,
  MULTIPLY_ADJOINT,
  SINGULAR_VALUES,
  DESIGN,
  CONVOLVE,
  STREAM,
  PLAY;

  /** Returns the protocol's word for it, which most languages allow as a function's name. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
