package org.fastdecon.core.spi;

import java.nio.DoubleBuffer;
import java.util.Locale;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;

/** Checks of input that fail with a {@link BadInputException}. */
public final class Require {
  private Require() {}

  /** Fails with the formatted message unless the condition holds. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static void that(boolean condition, String format, Object... arguments) {
    if (!condition) {
      throw new BadInputException(String.format(Locale.ROOT, format, arguments));
    }
  }

  /** Checks every tap of a plant or a target. */
  public static void finite(String role, FilterMatrix matrix) {
    for (int path = 0; path < matrix.paths(); path++) {
      DoubleBuffer taps = matrix.view(matrix.outputOf(path), matrix.inputOf(path));
      for (int tap = 0; tap < taps.limit(); tap++) {
        if (!Double.isFinite(taps.get(tap))) {
          throw new BadInputException(
              "tap "
                  + tap
                  + " of the "
                  + role
                  + "'s channel "
                  + (path + 1)
                  + " is "
                  + taps.get(tap));
        }
      }
    }
  }

  /** Checks that a device offers a precision. */
  public static void precision(Device device, Precision precision) {
    that(
        device.precisions().contains(precision),
        "%s computes in %s precision only",
        device.id(),
        device.precisions().get(0));
  }
}
