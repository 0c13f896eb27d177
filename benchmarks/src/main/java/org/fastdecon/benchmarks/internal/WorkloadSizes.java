package org.fastdecon.benchmarks.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Require;

/**
 * The shape and the settings in a workload's name, such as 16x16 and {@code taps=16384}. A family
 * asks for those that it knows, and {@link #requireAllUsed} then refuses the rest.
 */
final class WorkloadSizes {
  private static final Pattern WHOLE = Pattern.compile("[0-9]+");
  private static final Pattern DECIMAL =
      Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  private final String shape;
  private final Map<String, String> settings;
  private final Set<String> known = new LinkedHashSet<>();

  /** Takes settings as {@link #parse} returns them. */
  WorkloadSizes(String shape, Map<String, String> settings) {
    this.shape = shape;
    this.settings = settings;
  }

  /** Returns the settings that follow the first colon of a name. */
  static Map<String, String> parse(String name) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : Arrays.stream(name.split(":", -1)).skip(1).toList()) {
      String[] parts = setting.split("=", 2);
      Require.that(parts.length == 2, "a setting is written like taps=2048, not '%s'", setting);
      Require.that(settings.put(parts[0], parts[1]) == null, "%s is set twice", parts[0]);
    }
    return settings;
  }

  /** Returns the shape's numbers, given what each of them counts. */
  int[] shape(int most, String... meanings) {
    List<String> parts = shapeParts();
    Require.that(
        parts.size() == meanings.length && parts.stream().allMatch(WHOLE.asMatchPredicate()),
        "the shape must give the number of %s, not '%s'",
        String.join(" x ", meanings),
        shape);
    return IntStream.range(0, parts.size())
        .map(index -> whole("the number of " + meanings[index], parts.get(index), most))
        .toArray();
  }

  /** Returns the shape's parts as they were written. */
  List<String> shapeParts() {
    return List.of(shape.split("[xX×]", -1));
  }

  /** Returns a setting that is a whole number from 1 to {@code most}. */
  int whole(String name, int otherwise, int most) {
    known.add(name);
    String text = settings.get(name);
    return text == null ? otherwise : whole(name, text, most);
  }

  /** Reads a whole number from 1 to {@code most}. */
  static int whole(String name, String text, int most) {
    double value = WHOLE.matcher(text).matches() ? Double.parseDouble(text) : 0;
    Require.that(
        value >= 1 && value <= most,
        "%s must be a whole number from 1 to %d, not '%s'",
        name,
        most,
        text);
    return (int) value;
  }

  /** Returns a setting that is a whole number and may be 0, if it is there. */
  OptionalInt count(String name) {
    Optional<String> text = text(name);
    text.ifPresent(
        given ->
            Require.that(
                given.matches("[0-9]{1,9}"),
                "%s must be a whole number from 0 on, not '%s'",
                name,
                given));
    return text.stream().mapToInt(Integer::parseInt).findAny();
  }

  /** Returns a setting that is a number above 0. */
  double positive(String name, double otherwise) {
    known.add(name);
    String text = settings.get(name);
    if (text == null) {
      return otherwise;
    }
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : 0;
    Require.that(
        value > 0 && Double.isFinite(value), "%s must be a number above 0, not '%s'", name, text);
    return value;
  }

  /** Returns a setting as it was written, if it is there. */
  Optional<String> text(String name) {
    known.add(name);
    return Optional.ofNullable(settings.get(name));
  }

  void requireAllUsed() {
    for (String name : settings.keySet()) {
      Require.that(
          known.contains(name),
          "there is no setting '%s'; this workload takes %s",
          name,
          String.join(", ", known));
    }
  }
}
