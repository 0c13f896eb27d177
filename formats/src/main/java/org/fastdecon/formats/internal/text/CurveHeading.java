package org.fastdecon.formats.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a curve's columns. Only these give a unit: "48kHz target" above two columns is a
 * title, as it names no column of frequencies.
 *
 * @param line its number in the file, or 0 if the file has no heading
 * @param names as they are written; empty if the file has no heading
 */
record CurveHeading(int line, List<String> names) {
  private static final CurveHeading NONE = new CurveHeading(0, List.of());

  /**
   * What may follow the name of a quantity: brackets, or a unit with or without "in" or a slash.
   */
  private static final String UNIT =
      "(?:[\\s_/,:.-]*+(?:in\\s++)?(?:k?hz|(?:kilo)?hertz|db\\w*+|deg\\w*+|rad|m?s|sec\\w*+|[(\\[][^)\\]]*+[)\\]]))";

  /** The whole name must match, since "Frequency response" may start a title. */
  private static final Pattern FREQUENCY =
      Pattern.compile(
          "(?iu)(?:(?:\\p{L}++[ _])?fr[eé][qck]\\p{L}*+\\.?|f)(?:[ _](?:bands?|bins?|cent(?:er|re)))?"
              + UNIT
              + "{0,2}|(?:\\p{L}++[ _]?){0,2}[(\\[]k?hz[)\\]]|(x\\W++)?k?hz");

  private static final Pattern KILOHERTZ = Pattern.compile("(?i)khz|kilohertz");
  private static final Pattern NO_LEVEL =
      Pattern.compile(
          "(?i).*(phase|\\bdeg(rees?)?\\b(?<!\\d.{1,8})|\\brad\\b|coherence|delay|comment|remark|\\bnotes?\\b).*|index|n|no\\.?|");

  /** Quantities that are no levels, by their names or units. A name with "dB" in it is exempt. */
  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "(?iu)(?!.*db).*(?:ohm|Ω|imped|admittance|resistance|reactance|%|percent|°\\W*+$(?<!\\d.{1,3})"
              + "|(?<![a-z])(?:real|imag\\w*|thd|distortion|coherence|excursion|displacement|rt60|t[236]0|edt)(?![a-z])"
              + "|group.?delay|[(\\[/_](?:m?s|sec|mm|deg\\w*+|rad)(?:[)\\]]|$)).*"
              + "|\\|?z\\|?|re|im|(?:\\w++[ _])?(?:phase|delay)");

  private static final Pattern TIME = Pattern.compile("(?i)(?:time|t|samples?)" + UNIT + "?");

  private static final String LEVEL = "(?:mag[a-z]*+|gain|amp[a-z]*+|level|value|pressure|abs)";
  private static final String FACTOR = "(?:lin|linear|factor|ratio)";

  /**
   * "Linear" is a unit by itself, in brackets or beside a level's name, but not in "linear tilt".
   */
  private static final Pattern LINEAR =
      Pattern.compile(
          String.format(
              "(?i)(?!.*db)(?:.*[(\\[](?:%2$s|pa|v)[)\\]/ ].*|(?:%1$s[\\W_]++)?%2$s(?:[\\W_]++(?:%1$s|%2$s|scale))?|.*_%2$s)",
              LEVEL, FACTOR));

  /** The bars of |Z| divide nothing. */
  private static final Pattern ABSOLUTE =
      Pattern.compile("(?<![\\w)\\]])\\|([A-Z](?:\\(\\w++\\))?)\\|");

  private static final Pattern UNITS =
      Pattern.compile("(?i)[(\\[]?(k?hz|db\\w*+|deg\\w*+|°|-*+)[)\\]]?");

  /**
   * The ways to divide a heading, from the surest to the loosest. The last ones keep a unit with
   * the name before it.
   */
  private static final List<Pattern> SEPARATORS =
      Stream.of(
              ";",
              "\\|",
              "\\t++",
              ",(?![^(\\[]*+[)\\]])",
              "\\s{2,}+",
              "(?i)(?<!\\s|\\bin|/)\\s++(?![(\\[/]|in\\s)",
              "(?i)(?<!\\s|\\bin|/)\\s++(?![(\\[/]|in\\s|(k?hz|db|deg)\\b)",
              "(?<=[)\\]])\\s++")
          .map(Pattern::compile)
          .toList();

  private static final int SURE_SEPARATORS = 4;

  /**
   * Finds the heading of so many columns among the lines above them, from the nearest upward. A
   * line that names no column of frequencies must lie right above the rows and be divided as they
   * are.
   */
  static CurveHeading find(CurveLines lines, int columns) {
    TreeMap<Integer, String> preamble = lines.preamble;
    for (Map.Entry<Integer, String> line : preamble.descendingMap().entrySet()) {
      for (int way = 0; way < SEPARATORS.size(); way++) {
        CurveHeading heading = new CurveHeading(line.getKey(), split(line.getValue(), way));
        int count = heading.names.size();
        boolean sure = way < SURE_SEPARATORS;
        if (heading.namedFrequency() >= 0
            ? count == columns || (sure && count > columns)
            : sure
                && count == columns
                && line.getKey().equals(preamble.lastKey())
                && lines.isDividedLikeRows(line.getValue())) {
          Map.Entry<Integer, String> above = preamble.lowerEntry(line.getKey());
          return above == null ? heading : heading.under(split(above.getValue(), way));
        }
      }
    }
    return NONE;
  }

  /** Tells whether the first of two or more columns is named for frequency. */
  static boolean startsWithFrequency(List<String> names) {
    return names.size() > 1 && new CurveHeading(0, names).namedFrequency() == 0;
  }

  private static List<String> split(String line, int way) {
    String text =
        ABSOLUTE
            .matcher(line)
            .replaceAll("$1")
            .replace("\"", "")
            .replaceFirst("^(?:[#*%!'/\\s]++|;\\s++)", "");
    return Arrays.stream(SEPARATORS.get(way).split(text, 0)).map(String::strip).toList();
  }

  /** Where this line holds only units, the line above may hold the names. */
  private CurveHeading under(List<String> above) {
    if (above.size() != names.size()
        || !names.stream().allMatch(UNITS.asMatchPredicate())
        || !startsWithFrequency(above)) {
      return this;
    }
    return new CurveHeading(
        line,
        IntStream.range(0, names.size())
            .mapToObj(
                column ->
                    above.get(column)
                        + (names.get(column).matches(".*[\\p{L}°].*")
                            ? " (" + names.get(column).replaceAll("[()\\[\\]]", "") + ")"
                            : ""))
            .toList());
  }

  /**
   * Returns the column that is named for frequency, or −1. In "48 kHz" the unit belongs to the
   * number.
   */
  int namedFrequency() {
    return IntStream.range(0, names.size())
        .filter(column -> FREQUENCY.matcher(name(column)).matches())
        .filter(column -> column == 0 || !name(column - 1).matches("(.*\\s)?[\\d.,]++"))
        .findFirst()
        .orElse(-1);
  }

  /** Returns a column's name, or "". */
  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** Returns the hertz for which a 1 in the column stands. */
  double hertzPerUnit(int column) {
    return column == namedFrequency() && KILOHERTZ.matcher(name(column)).find() ? 1000 : 1;
  }

  /** Tells whether a column may hold levels, as one of phases or remarks does not. */
  boolean mayHoldLevels(int column) {
    return names.isEmpty()
        || !(holdsOtherQuantity(column)
            || (isLabel(column) && NO_LEVEL.matcher(name(column)).matches()));
  }

  /**
   * Tells whether a column holds ohms, degrees or anything else that cannot be taken for levels.
   */
  boolean holdsOtherQuantity(int column) {
    return isLabel(column) && OTHER_QUANTITY.matcher(name(column)).matches();
  }

  boolean holdsTime(int column) {
    return TIME.matcher(name(column)).matches();
  }

  /** Tells whether a column holds magnitudes as factors, rather than in dB. */
  boolean isLinear(int column) {
    return LINEAR.matcher(name(column)).matches()
        && (namedFrequency() >= 0
            || (isLabel(column) && name(column).matches("(?i)" + LEVEL + ".*")));
  }

  /**
   * Unless a column is named for frequency, the line may be a title with commas in it. Then a name
   * says what its column holds only if it and the first are single words, perhaps with a unit.
   */
  private boolean isLabel(int column) {
    String label = "(?iu)[^\\s(\\[]*+" + UNIT + "?";
    return namedFrequency() >= 0 || (name(0).matches(label) && name(column).matches(label));
  }
}
