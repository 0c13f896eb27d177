package org.fastdecon.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * The {@code key=value} lines stored with filters, the same in every format. The first gives the
 * version.
 *
 * @param sampleType {@code float32} or {@code float64}, which a raw file does not say itself
 */
record FilterHeader(
    int outputs,
    int inputs,
    int taps,
    double sampleRate,
    String sampleType,
    FilterMetadata metadata) {
  static final String MARK = "fastdecon-filters";
  private static final int VERSION = 1;
  private static final int MAX_KEYS = 1000;
  private static final Set<String> RESERVED =
      Set.of(MARK, "outputs", "inputs", "taps", "rate", "sample-type");
  private static final Pattern KEY = Pattern.compile("[a-z0-9][a-z0-9.-]*");
  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  /** What would break a line, or be lost or split where a spreadsheet saves it again. */
  private static final Pattern UNSAFE = Pattern.compile("[%,;\"\\p{Cntrl}]|^ | \\z");

  static FilterHeader of(FilterMatrix filters, String type, FilterMetadata metadata) {
    return new FilterHeader(
        filters.outputs(), filters.inputs(), filters.taps(), filters.sampleRate(), type, metadata);
  }

  static boolean isFreeKey(String key) {
    return KEY.matcher(key).matches() && !RESERVED.contains(key);
  }

  static double numberOrNan(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** Returns the lines, each begun by {@code prefix}. */
  String format(String prefix) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put(MARK, Integer.toString(VERSION));
    values.put("outputs", Integer.toString(outputs));
    values.put("inputs", Integer.toString(inputs));
    values.put("taps", Integer.toString(taps));
    values.put("rate", Words.exact(sampleRate));
    values.put("sample-type", sampleType);
    values.putAll(metadata.values());
    StringBuilder text = new StringBuilder();
    values.forEach(
        (key, value) ->
            text.append(prefix).append(key).append('=').append(escape(value)).append('\n'));
    return text.toString();
  }

  /** Parses the lines that hold a key and a value; returns null if none gives the version. */
  static @Nullable FilterHeader parse(List<String> lines) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String line : lines) {
      int equals = line.indexOf('=');
      String key = equals < 0 ? "" : line.substring(0, equals).strip();
      if (KEY.matcher(key).matches() && values.size() < MAX_KEYS) {
        values.put(key, unescape(line.substring(equals + 1).strip()));
      }
    }
    if (!values.containsKey(MARK)) {
      return null;
    }
    int version = count(values, MARK);
    Require.that(
        version <= VERSION, "its metadata has version %d, which needs a newer fastdecon", version);
    FilterMetadata metadata = FilterMetadata.empty();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      if (isFreeKey(entry.getKey())) {
        metadata = metadata.with(entry.getKey(), entry.getValue());
      }
    }
    return new FilterHeader(
        count(values, "outputs"),
        count(values, "inputs"),
        count(values, "taps"),
        positive(values, "rate"),
        values.getOrDefault("sample-type", ""),
        metadata);
  }

  long channels() {
    return (long) outputs * inputs;
  }

  /**
   * Gives a recording what is stored here, unless another program has since changed the samples.
   */
  Recording describe(Recording recording) {
    // WAV holds whole hertz only.
    boolean sameRate = recording.sampleRate == 0 || recording.sampleRate == Math.rint(sampleRate);
    if (sameRate && recording.channels.size() == channels() && recording.taps() == taps) {
      recording.sampleRate = sampleRate;
      recording.inputs = inputs;
      recording.metadata = metadata;
    } else {
      recording.warnings.add(
          "its metadata is ignored, as it describes other filters: "
              + (outputs
                  + "×"
                  + inputs
                  + ", "
                  + taps
                  + " taps, "
                  + Words.exact(sampleRate)
                  + " Hz"));
    }
    return recording;
  }

  private static double positive(Map<String, String> values, String key) {
    double value = numberOrNan(values.getOrDefault(key, ""));
    Require.that(
        value > 0 && Double.isFinite(value), "its metadata is damaged: '%s' is not positive", key);
    return value;
  }

  private static int count(Map<String, String> values, String key) {
    double value = positive(values, key);
    Require.that(value == (int) value, "its metadata is damaged: '%s' is not a count", key);
    return (int) value;
  }

  private static String escape(String value) {
    return UNSAFE
        .matcher(value)
        .replaceAll(match -> String.format("%%%02X", (int) match.group().charAt(0)));
  }

  private static String unescape(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
  }
}
