package org.fastdecon.results.internal.run;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/** Checks of a record's fields. One that a file leaves out arrives as null, whatever its type. */
final class Fields {
  private static final Pattern FOLDERS =
      Pattern.compile("(?<![^\\s'\"(\\[=])(?:[A-Za-z]:[/\\\\]|/)[^\\s'\"]*[/\\\\]");

  private Fields() {}

  static void required(@Nullable Object value, String field) {
    Require.that(value != null, "'%s' is missing", field);
  }

  static void positive(double value, String field) {
    Require.that(
        value > 0 && Double.isFinite(value),
        "'%s' must be positive and finite, not %s",
        field,
        value);
  }

  static void instant(@Nullable String time) {
    try {
      if (time != null) {
        Instant.parse(time);
      }
    } catch (DateTimeParseException malformed) {
      throw new BadInputException("'time' must read like 2026-01-31T12:00:00Z", malformed);
    }
  }

  static <T> List<T> list(@Nullable List<T> values, String field) {
    if (values == null) {
      return List.of();
    }
    Require.that(values.stream().allMatch(Objects::nonNull), "'%s' holds a null", field);
    return List.copyOf(values);
  }

  static List<Double> positives(@Nullable List<Double> values, String field) {
    List<Double> checked = list(values, field);
    checked.forEach(value -> positive(value, field));
    return checked;
  }

  /** Cuts each absolute path in a message down to its file's name, as folders name users. */
  static @Nullable String withoutFolders(@Nullable String message) {
    if (message == null) {
      return null;
    }
    // The home folder goes first because its name may hold spaces, at which the pattern stops.
    String home = System.getProperty("user.home", "");
    String homeless = home.length() > 1 ? message.replace(home, "/home/~") : message;
    return FOLDERS.matcher(homeless).replaceAll("");
  }
}
