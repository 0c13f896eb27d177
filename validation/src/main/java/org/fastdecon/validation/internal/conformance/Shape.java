package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/** An operation at one size, such as {@code stream-2x3:taps=500:block=32}. */
public final class Shape implements Matrix {
  private static final String COUNT = "([1-9]\\d{0,8})";
  private static final Pattern FORM =
      Pattern.compile("([a-z_]+)-%1$sx%1$s(?:x%1$s)?((?::[a-z]+=%1$s)*)".formatted(COUNT));

  /** Indices are ints, and a stream's frames are rounded up to blocks. */
  private static final double MOST_NUMBERS = 1 << 30;

  private final String text;
  private final SweptOperation operation;
  private final int outputs;
  private final int inputs;
  private final int columns;
  private final Map<String, Integer> settings = new LinkedHashMap<>();

  /**
   * Reads a shape.
   *
   * @throws org.fastdecon.core.BadInputException if no backend need take it
   */
  public Shape(String text) {
    this.text = text;
    Matcher parts = FORM.matcher(text);
    require(parts.matches(), "write it like stream-2x3:taps=500:block=32, with counts above 0");
    List<String> names = Arrays.stream(SweptOperation.values()).map(String::valueOf).toList();
    require(names.contains(parts.group(1)), "the operations are " + String.join(", ", names));
    operation = SweptOperation.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    outputs = Integer.parseInt(parts.group(2));
    inputs = Integer.parseInt(parts.group(3));
    columns = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
    for (String setting : parts.group(5).split(":", -1)) {
      if (!setting.isEmpty()) {
        String[] pair = setting.split("=", -1);
        require(
            operation.settings().contains(pair[0]) && !settings.containsKey(pair[0]),
            operation + " takes each of these once: " + String.join(", ", operation.settings()));
        settings.put(pair[0], Integer.valueOf(pair[1]));
      }
    }
    requireContract();
  }

  private void requireContract() {
    require(columns == 0 || operation.hasSecondMatrix(), operation + " has no third dimension");
    require(columns > 0 || !operation.multiplies(), "a product needs three dimensions");
    if (operation.factorises()) {
      Contract.order(this);
    }
    if (operation.settings().contains("size")) {
      Contract.forward(taps(), size());
    }
    Contract.blockFrames(block());
    require(numbers() <= MOST_NUMBERS, "an array would hold more than 2³⁰ numbers");
  }

  private void require(boolean condition, String advice) {
    Require.that(condition, "the shape '%s' is not valid: %s", text, advice);
  }

  SweptOperation operation() {
    return operation;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  /** Returns the columns of the second matrix; 0 where it is the identity, or there is none. */
  int columns() {
    return columns;
  }

  int bins() {
    return settings.getOrDefault("bins", 17);
  }

  int size() {
    Integer taps = settings.get("taps");
    return settings.getOrDefault("size", taps == null ? 256 : Contract.fftSizeFor(taps));
  }

  int taps() {
    return settings.getOrDefault("taps", operation.settings().contains("size") ? size() : 100);
  }

  int block() {
    return settings.getOrDefault("block", 128);
  }

  /** By default a stream goes twice through its convolver's memory. */
  int frames() {
    return settings.getOrDefault("frames", 2 * taps() + 3 * block());
  }

  /** Returns the numbers in its largest array. */
  double numbers() {
    double paths = (double) outputs * inputs;
    double channels = Math.max(outputs, inputs);
    if (operation.settings().contains("frames")) {
      return Math.max(paths * taps(), channels * frames());
    }
    double length = operation.settings().contains("size") ? size() : 2.0 * bins();
    return Math.max(paths, channels * columns) * length;
  }

  /** Returns a part of an id, such as {@code 2x3/taps-500/block-32}. */
  String id() {
    return text.substring(text.indexOf('-') + 1).replace(':', '/').replace('=', '-');
  }

  @Override
  public String toString() {
    return text;
  }
}
