package org.fastdecon.results.internal.figures;

import java.util.Locale;

/** The unit of a figure, which also ends its key in JSON. */
public enum Unit {
  NONE(""),
  DECIBELS("dB"),
  HERTZ("Hz"),
  MILLISECONDS("ms"),
  SAMPLES("samples");

  private final String symbol;

  Unit(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  String suffix() {
    return this == NONE ? "" : "_" + symbol.toLowerCase(Locale.ROOT);
  }
}
