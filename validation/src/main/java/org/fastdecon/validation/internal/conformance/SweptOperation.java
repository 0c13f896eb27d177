package org.fastdecon.validation.internal.conformance;

import java.util.List;
import java.util.Locale;

/** What can be swept. The names are those of the protocol for external programs. */
enum SweptOperation {
  FORWARD("fft/forward", "size", "taps"),
  INVERSE("fft/inverse", "size"),
  MULTIPLY("product/plain", "bins"),
  MULTIPLY_ADJOINT("product/adjoint", "bins"),
  SOLVE("solve", "bins"),
  SINGULAR_VALUES("singular-values", "bins"),
  DESIGN("design", "size", "taps"),
  CONVOLVE("convolver/convolve", "taps", "frames"),
  STREAM("convolver/stream", "taps", "block", "frames");

  private final String group;
  private final String settings;

  SweptOperation(String group, String... settings) {
    this.group = group;
    this.settings = String.join(" ", settings);
  }

  /** Returns the start of its checks' ids. */
  String id() {
    return "conformance/" + group + "/";
  }

  /** Returns the names of the sizes that it takes beside its matrices'. */
  List<String> settings() {
    return List.of(settings.split(" ", -1));
  }

  boolean factorises() {
    return this == SOLVE || this == SINGULAR_VALUES || this == DESIGN;
  }

  boolean multiplies() {
    return this == MULTIPLY || this == MULTIPLY_ADJOINT;
  }

  boolean hasSecondMatrix() {
    return multiplies() || this == SOLVE || this == DESIGN;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
