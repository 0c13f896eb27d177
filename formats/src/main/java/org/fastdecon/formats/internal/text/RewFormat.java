package org.fastdecon.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Plausibility;
import org.fastdecon.formats.internal.common.Statement;
import org.fastdecon.formats.internal.common.Statement.Topic;

/**
 * Room EQ Wizard's impulse response as text, and its imitations, which may omit any header line.
 */
final class RewFormat {
  private static final int HEADER_LINES = 100;
  private static final Pattern VALUE =
      Pattern.compile("[\\s\"]*+([-+.,\\deE]++)[\\s\",;]*+//\\s*+([^(]*+).*");

  /** The first group of each is what files must agree in. */
  private static final Map<Topic, Pattern> STATEMENTS =
      Map.of(
          Topic.NO_TIMING_REFERENCE, Pattern.compile("(?i)\\b(no|without(?: an?)?) timing ref"),
          Topic.TIMING_REFERENCE,
              Pattern.compile("(?i)\\b(loop-?back|acoustic)\\b[\\w ]{0,20}\\breference"),
          Topic.TIMING_OFFSET,
              Pattern.compile("(?i)(no timing offset|timing offset\\D{0,5}[\\d.,]*\\d)"),
          Topic.MINIMUM_PHASE, Pattern.compile("(?i)\\bIR is (?:the |a )?(min)\\w*+[- .]*+phase"),
          Topic.SWEEP_LEVEL,
              Pattern.compile("(?i)\\bsweeps? at ([-+]?\\d+(?:[.,]\\d*[1-9])?)[.,0]*+ ?dBFS"));

  /** The user's own name for a measurement states nothing. */
  private static final Pattern NAME = Pattern.compile("(?i)\\W*+(Measurement|Source):.*");

  private RewFormat() {}

  static boolean claims(List<String> lines) {
    return lines.stream()
        .limit(HEADER_LINES)
        .anyMatch(
            line ->
                isDataStart(line)
                    || line.matches(
                        "(?i).*//\\s*+(sample interval|response length|peak (value|index)|start time).*")
                    || line.contains("Impulse Response data saved by"));
  }

  static ParsedFile read(List<String> lines, TextSettings settings) {
    Map<String, Double> values = new HashMap<>();
    int start = 0;
    for (int line = 0; line < Math.min(HEADER_LINES, lines.size()); line++) {
      Matcher value = VALUE.matcher(lines.get(line));
      if (value.matches()) {
        double number =
            FilterHeader.numberOrNan(value.group(1).replaceFirst(",+$", "").replace(',', '.'));
        Require.that(
            Double.isFinite(number),
            "line %d: %s is not a number",
            line + 1,
            MessageText.quoted(value.group(1)));
        values.put(
            value.group(2).replaceAll("[\",;]", "").strip().toLowerCase(Locale.ROOT), number);
      }
      start = value.matches() || isDataStart(lines.get(line)) ? line + 1 : start;
    }
    double[] samples = samples(lines, start, settings);
    Require.that(
        settings.firstColumn() != null || !Plausibility.isDecibels(samples),
        "%s (or say `firstColumn(samples)`)",
        Plausibility.DECIBELS);
    double length = values.getOrDefault("response length", (double) samples.length);
    Require.that(
        samples.length >= length,
        "the file is truncated: it holds %d of its %.0f samples",
        samples.length,
        length);

    ParsedFile parsed = new ParsedFile("REW text", List.of(samples));
    if (values.containsKey("sample interval")) {
      parsed.sampleRate = Math.rint(1 / values.get("sample interval"));
    }
    parsed.startTime = values.getOrDefault("start time", Double.NaN);
    parsed.fullScaleDb = values.getOrDefault("data offset", Double.NaN);
    lines.subList(0, start).forEach(line -> addStatements(line, parsed));
    double peak = values.getOrDefault("peak value before normalisation", 1.0);
    if (peak != 1 && isNormalised(String.join("\n", lines.subList(0, start)), samples)) {
      Arrays.setAll(samples, index -> samples[index] * peak);
      parsed.notes.add(
          "multiplied by its peak value of "
              + MessageText.exact(peak)
              + ", to undo REW's normalisation");
    }
    return parsed;
  }

  private static void addStatements(String line, ParsedFile parsed) {
    if (NAME.matcher(line).matches()) {
      return;
    }
    String text = line.replaceAll("^[\\s\"*]++|\"", "").strip();
    STATEMENTS.forEach(
        (topic, pattern) -> {
          Matcher stated = pattern.matcher(text);
          if (stated.find()) {
            String value = stated.group(1).toLowerCase(Locale.ROOT).replace(',', '.');
            parsed.header.putIfAbsent(topic, new Statement(value, text));
          }
        });
  }

  private static double[] samples(List<String> lines, int start, TextSettings settings) {
    // Blank lines in place of the header keep the line numbers in messages true.
    List<String> data = new ArrayList<>(Collections.nCopies(start, ""));
    data.addAll(lines.subList(start, lines.size()));
    boolean commas =
        data.stream().anyMatch(line -> line.contains(","))
            && data.stream().noneMatch(line -> line.contains("."));
    TextTable table =
        TextTable.parse(
            data,
            settings.decimalMark() == null && commas
                ? Character.valueOf(',')
                : settings.decimalMark(),
            1);
    Require.that(table.columns().size() == 1, Plausibility.FREQUENCY_RESPONSE);
    return table.columns().get(0);
  }

  private static boolean isNormalised(String header, double[] samples) {
    if (header.contains("IR is not normali") || header.contains("IR is normali")) {
      return header.contains("IR is normali");
    }
    return Math.abs(Arrays.stream(samples).map(Math::abs).max().orElse(0) - 1) < 1e-5;
  }

  private static boolean isDataStart(String line) {
    return line.toLowerCase(Locale.ROOT).contains("* data start");
  }
}
