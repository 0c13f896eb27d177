package org.fastdecon.formats.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;

/**
 * Taps as numbered assignments: miniDSP's {@code b0 = 0.5,} and the like of {@code h[0] = 0.5;}.
 */
final class CoefficientList {
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "(?i)[\\s\",]*+([a-z]++)[\\[(]?(\\d{1,9})[\\])]?\\s*+=\\s*+([^\\s;\"]*?[^\\s;,\"])[\\s,;\"]*+(?:(?:#|//|%).*|(?<=[,;])[\\p{L} ]++)?");
  private static final int TELLING_LINES = 20;

  private CoefficientList() {}

  /**
   * Tells whether the text starts like such a list, and has no bare numbers as a table with such a
   * title would.
   */
  static boolean claims(List<String> lines) {
    return lines.stream().limit(TELLING_LINES).anyMatch(ASSIGNMENT.asMatchPredicate())
        && lines.stream().noneMatch(TextTable::isRow);
  }

  static ParsedFile read(List<String> lines) {
    DoubleStream.Builder taps = DoubleStream.builder();
    String name = "";
    int expected = -1;
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line);
      Matcher tap = ASSIGNMENT.matcher(text);
      if (!tap.matches()) {
        Require.that(
            !TextTable.hasContent(text)
                || (expected < 0 && !text.matches("(?i)\\W*+[a-z]++\\W?[01]\\W?\\s*+=.*")),
            "line %d: %s is not a coefficient",
            line + 1,
            MessageText.quoted(text));
        continue;
      }
      int index = Integer.parseInt(tap.group(2));
      Require.that(
          expected < 0 || tap.group(1).equalsIgnoreCase(name),
          "line %d: it has both %s and %s coefficients, as biquads have; an impulse response or FIR filter is needed",
          line + 1,
          name,
          tap.group(1));
      // miniDSP counts from 0, and MATLAB from 1.
      int due = expected >= 0 ? expected : index == 1 && text.contains("(") ? 1 : 0;
      Require.that(
          index == due, "line %d has coefficient %d, where %d is due", line + 1, index, due);
      double value =
          new Dialect(' ', tap.group(3).contains(",") ? ',' : '.', false)
              .number(tap.group(3))
              .orElse(Double.NaN);
      Require.that(
          Double.isFinite(value),
          "line %d: %s is not a number",
          line + 1,
          MessageText.quoted(tap.group(3)));
      taps.add(value);
      name = tap.group(1);
      expected = index + 1;
    }
    return new ParsedFile("list of coefficients", List.of(taps.build().toArray()));
  }
}
