package org.fastdecon.formats.internal.common;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * The {@code key=value} lines stored with filters, the same in every format. The first gives the
 * version.
 *
 * @param sampleType {@code float32} or {@code float64}, which a raw file does not say itself
 */
public record FilterHeader(
    int outputs,
    int inputs,
    int taps,
    double sampleRate,
    String sampleType,
    PathOrder order,
    Map<String, String> metadata) {
  public static final String DELAY = "delay";
  public static final String PER_CHANNEL = "per-channel";

  private static final String MARK = "fastdecon-filters";

  /**
   * Version 2 adds the order of the channels. It is written only where that order is not the
   * default, which a reader of version 1 would get wrong.
   */
  private static final int VERSION = 2;

  private static final String ORDER = "channel-order";
  private static final int MAX_KEYS = 1000;
  private static final Set<String> RESERVED =
      Set.of(MARK, "outputs", "inputs", "taps", "rate", "sample-type");
  private static final Pattern KEY = Pattern.compile("[a-z0-9][a-z0-9.-]*");
  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  /** What would break a line, or be lost or split where a spreadsheet saves it again. */
  private static final Pattern UNSAFE = Pattern.compile("[%,;\"\\p{Cntrl}]|^ | \\z");

  public static FilterHeader of(
      FilterMatrix filters, String type, PathOrder order, Map<String, String> metadata) {
    return new FilterHeader(
        filters.outputs(),
        filters.inputs(),
        filters.taps(),
        filters.sampleRate(),
        type,
        order,
        metadata);
  }

  /** Checks a value that a user or a design wants stored. */
  public static void requireEntry(String key, String value) {
    Require.that(
        KEY.matcher(key).matches() && !RESERVED.contains(key),
        "%s cannot be a key of filter metadata",
        MessageText.quoted(key));
    Require.that(
        !key.equals(DELAY) || Double.isFinite(numberOrNan(value)),
        "the delay must be a number of samples, not %s",
        MessageText.quoted(value));
  }

  public static double numberOrNan(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** Returns the lines, each begun by {@code prefix}. */
  public String format(String prefix) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put(MARK, Integer.toString(order == PathOrder.BY_INPUT ? 1 : VERSION));
    values.put("outputs", Integer.toString(outputs));
    values.put("inputs", Integer.toString(inputs));
    values.put("taps", Integer.toString(taps));
    values.put("rate", MessageText.exact(sampleRate));
    values.put("sample-type", sampleType);
    values.putAll(metadata);
    if (order != PathOrder.BY_INPUT) {
      values.put(ORDER, order.toString());
    }
    StringBuilder text = new StringBuilder();
    values.forEach(
        (key, value) ->
            text.append(prefix).append(key).append('=').append(escape(value)).append('\n'));
    return text.toString();
  }

  /** Parses the lines that hold a key and a value; returns null if none gives the version. */
  public static @Nullable FilterHeader parse(List<String> lines) {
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
    PathOrder order = version == 1 ? PathOrder.BY_INPUT : order(values.remove(ORDER));
    Map<String, String> metadata = new LinkedHashMap<>(values);
    metadata.keySet().removeAll(RESERVED);
    metadata.forEach(FilterHeader::requireEntry);
    return new FilterHeader(
        count(values, "outputs"),
        count(values, "inputs"),
        count(values, "taps"),
        positive(values, "rate"),
        values.getOrDefault("sample-type", ""),
        order,
        metadata);
  }

  private static PathOrder order(@Nullable String name) {
    return Arrays.stream(PathOrder.values())
        .filter(order -> order.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "its metadata names no known '"
                        + ORDER
                        + "'; it is damaged, or needs a newer fastdecon"));
  }

  public long channels() {
    return (long) outputs * inputs;
  }

  /** Gives a file what is stored here, unless another program has since changed the samples. */
  public ParsedFile describe(ParsedFile parsed) {
    // WAV holds whole hertz only.
    boolean sameRate = parsed.sampleRate == 0 || parsed.sampleRate == Math.rint(sampleRate);
    if (sameRate && parsed.channels.size() == channels() && parsed.taps() == taps) {
      parsed.sampleRate = sampleRate;
      parsed.inputs = inputs;
      Collections.copy(parsed.channels, order.toPaths(parsed.channels, inputs));
      parsed.metadata = metadata;
    } else {
      parsed.warnings.add(
          "its metadata is ignored, as it describes other filters: "
              + (outputs
                  + "×"
                  + inputs
                  + ", "
                  + taps
                  + " taps, "
                  + MessageText.exact(sampleRate)
                  + " Hz"));
    }
    return parsed;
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
