package org.fastdecon.validation.internal.common;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.fastdecon.core.internal.HostConvolution;

/** Recognises wrong rows that are right but for a gain, a sign, a conjugate, a delay or a swap. */
final class Likeness {
  /** A cause must leave no more than this share of the error's energy unexplained. */
  private static final double UNEXPLAINED = 1e-4;

  /** A delay is estimated from the start of a row, up to this many numbers. */
  private static final int CORRELATED = 1 << 18;

  /** What a cause would make of the right value at one place. */
  private interface Cause {
    double at(int row, int place);
  }

  private final ValueRows table;
  private final double[][] right;
  private final double[][] seen;
  private final int[] wrongRows;
  private final int length;

  /** Brings numbers near 1, so that their squares neither overflow nor vanish. */
  private final double unit;

  Likeness(ValueRows expected, ValueRows actual, int[] wrongRows) {
    this.table = expected;
    this.right = expected.rows();
    this.seen = actual.rows();
    this.wrongRows = wrongRows;
    this.length = right[0].length;
    this.unit = 1 / expected.peak();
  }

  Optional<String> find() {
    double allowed = UNEXPLAINED * residue((row, at) -> right[row][at]);
    if (residue((row, at) -> -right[row][at]) < allowed) {
      return Optional.of("the sign is reversed");
    }
    if (table.isComplex()
        && residue((row, at) -> at % 2 == 0 ? right[row][at] : -right[row][at]) < allowed) {
      return Optional.of("the values are conjugated");
    }
    // Any few numbers fit some gain or some delay.
    if ((long) length * wrongRows.length < 4) {
      return Optional.empty();
    }
    double gain = gain();
    if (residue((row, at) -> gain * right[row][at]) < allowed) {
      return Optional.of(String.format(Locale.ROOT, "the values have a gain of %.7g", gain));
    }
    int shift = shift();
    // What a shift moves in from beyond the ends is not known, and so not compared.
    Cause shifted =
        (row, at) -> at < shift || at - shift >= length ? seen[row][at] : right[row][at - shift];
    if (shift != 0 && residue(shifted) < allowed) {
      return Optional.of("the values have a delay of " + shift / table.parts());
    }
    return swap();
  }

  private Optional<String> swap() {
    int row = wrongRows[0];
    for (int other = 0; other < right.length; other++) {
      if (other != row && holds(row, other)) {
        String words =
            holds(other, row) ? "%s and %s are swapped" : "%s has the values that belong in %s";
        return Optional.of(words.formatted(table.rowName(row), table.rowName(other)));
      }
    }
    return Optional.empty();
  }

  private boolean holds(int row, int other) {
    return residue(row, (any, at) -> right[other][at])
        < UNEXPLAINED * residue(row, (any, at) -> right[row][at]);
  }

  /** Returns the gain of least squares. */
  private double gain() {
    double product = 0;
    double energy = 0;
    for (int row : wrongRows) {
      for (int at = 0; at < length; at++) {
        product += unit * seen[row][at] * (unit * right[row][at]);
        energy += unit * right[row][at] * (unit * right[row][at]);
      }
    }
    return product / energy;
  }

  /** Returns the lag, of at most half a row, at which the first wrong row correlates best. */
  private int shift() {
    int count = Math.min(length, CORRELATED);
    double[] reversed = new double[count];
    Arrays.setAll(reversed, at -> unit * right[wrongRows[0]][count - 1 - at]);
    double[] padded = new double[2 * count];
    Arrays.setAll(padded, at -> at < count ? unit * seen[wrongRows[0]][at] : 0);
    HostConvolution convolution = new HostConvolution(count, padded.length);
    double[] correlation =
        convolution.output(1, any -> reversed, any -> convolution.segments(padded));
    int best = 0;
    for (int lag = -count / 2; lag <= count / 2; lag++) {
      if (lag % table.parts() == 0
          && correlation[count - 1 + lag] > correlation[count - 1 + best]) {
        best = lag;
      }
    }
    return best;
  }

  private double residue(Cause cause) {
    return Arrays.stream(wrongRows).mapToDouble(row -> residue(row, cause)).sum();
  }

  private double residue(int row, Cause cause) {
    double energy = 0;
    for (int at = 0; at < length; at++) {
      double difference = unit * (seen[row][at] - cause.at(row, at));
      energy += difference * difference;
    }
    return energy;
  }
}
