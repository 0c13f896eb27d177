package org.fastdecon.formats.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How loud a microphone reads, as the title of its calibration states it.
 *
 * @param scale the way of stating it; only figures on one scale can be compared
 */
public record Sensitivity(int scale, double decibels) {
  private static final String NUMBER = "([-+]?\\d*[.,]?\\d++)";

  /** miniDSP's, REW's and Dayton's. */
  private static final List<Pattern> SCALES =
      List.of(
          Pattern.compile("(?i)\\bSens\\.? ?Factor[\\s=:]*+" + NUMBER),
          Pattern.compile("(?i)\\bSensitivity[\\s=:]*+" + NUMBER + "\\s*+dB"),
          Pattern.compile("(?i)^\"?\\*\\s*+1000\\s*+Hz[\\s,;]++" + NUMBER));

  static Optional<Sensitivity> among(Collection<String> titles) {
    for (String title : titles) {
      for (int scale = 0; scale < SCALES.size(); scale++) {
        Matcher stated = SCALES.get(scale).matcher(title);
        if (stated.find()) {
          return Optional.of(
              new Sensitivity(scale, Double.parseDouble(stated.group(1).replace(',', '.'))));
        }
      }
    }
    return Optional.empty();
  }
}
