package org.fastdecon.validation.internal.common;

import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;

/** An output beside the right one, of the same shape. */
public record Mismatch(ValueRows expected, ValueRows actual) {
  public Mismatch {
    if (!actual.shape().equals(expected.shape())) {
      throw new IllegalStateException(
          "the result has the shape " + actual.shape() + ", not " + expected.shape());
    }
  }

  /** Returns the largest difference of any number, or NaN if one is. */
  public double largest() {
    double largest = 0;
    for (int row = 0; row < expected.rows().length; row++) {
      double[] right = expected.rows()[row];
      double[] seen = actual.rows()[row];
      for (int at = 0; at < right.length; at++) {
        largest = Math.max(largest, Math.abs(seen[at] - right[at]));
      }
    }
    return largest;
  }

  /** Says how many values are off by more than a limit, where the first is, and what they show. */
  public String describe(double limit) {
    int parts = expected.parts();
    int length = expected.rows()[0].length / parts;
    long wrong = 0;
    long zeros = 0;
    int firstRow = 0;
    int first = length;
    BitSet wrongRows = new BitSet();
    for (int row = 0; row < expected.rows().length; row++) {
      double[] right = expected.rows()[row];
      double[] seen = actual.rows()[row];
      for (int element = 0; element < length; element++) {
        int re = element * parts;
        int im = re + parts - 1;
        if (Math.abs(seen[re] - right[re]) <= limit && Math.abs(seen[im] - right[im]) <= limit) {
          continue;
        }
        wrong++;
        zeros += seen[re] == 0 && seen[im] == 0 ? 1 : 0;
        wrongRows.set(row);
        if (element < first) {
          first = element;
          firstRow = row;
        }
      }
    }
    if (wrong == 0) {
      return "";
    }
    String place =
        "%s of %s values are wrong, first in %s, %s, which is %s and should be %s"
            .formatted(
                wrong,
                (long) length * expected.rows().length,
                expected.rowName(firstRow),
                expected.elementName(first),
                value(actual, firstRow, first),
                value(expected, firstRow, first));
    Optional<String> cause =
        zeros == wrong
            ? Optional.of("every wrong value is zero")
            : new Likeness(expected, actual, wrongRows.stream().toArray()).find();
    return place + cause.map(words -> "; " + words).orElse("");
  }

  private static String value(ValueRows table, int row, int element) {
    double[] numbers = table.rows()[row];
    return table.isComplex()
        ? String.format(Locale.ROOT, "%.9g%+.9gi", numbers[2 * element], numbers[2 * element + 1])
        : String.format(Locale.ROOT, "%.9g", numbers[element]);
  }
}
