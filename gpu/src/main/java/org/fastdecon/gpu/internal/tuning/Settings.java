package org.fastdecon.gpu.internal.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.gpu.internal.driver.DeviceLimits;

/**
 * Pairs of {@code name=value}, divided by commas or line ends. A {@code #} starts a comment.
 *
 * @param origin the variable or file that errors name
 */
public record Settings(String origin, Map<String, String> pairs) {
  /** Forces shapes, parameters and lower limits on every device. */
  public static final String VARIABLE = "FASTDECON_KERNELS";

  private static final List<String> LIMITS =
      List.of("max-group-size", "local-memory", "max-allocation", "fp64");
  private static final long LEAST_LOCAL_MEMORY = 16 << 10;
  private static final long LEAST_ALLOCATION = 16 << 10;

  /** Returns what the user forces. */
  public static Settings fromEnvironment() {
    return forced(System.getenv().getOrDefault(VARIABLE, ""));
  }

  /** Parses the value of {@link #VARIABLE}. */
  public static Settings forced(String text) {
    Settings settings = parse(VARIABLE, text);
    List<String> known = Stream.concat(Tuning.names(), LIMITS.stream()).toList();
    for (String name : settings.pairs.keySet()) {
      Require.that(known.contains(name), "%s: '%s' is none of %s", VARIABLE, name, known);
    }
    return settings;
  }

  static Settings parse(String origin, String text) {
    Map<String, String> pairs = new HashMap<>();
    for (String pair : text.replaceAll("#.*|\\uFEFF", "").split("[,\\r\\n]", -1)) {
      String[] parts = pair.split("=", 2);
      Require.that(
          pair.isBlank() || parts.length == 2, "%s: '%.40s' is not name=value", origin, pair);
      if (parts.length == 2) {
        pairs.put(parts[0].strip(), parts[1].strip());
      }
    }
    return new Settings(origin, Map.copyOf(pairs));
  }

  /** Returns a device's limits, lowered to those of a smaller one. */
  public DeviceLimits lowering(DeviceLimits limits) {
    return new DeviceLimits(
        limits.computeUnits(),
        (int) lowered("max-group-size", limits.groupSize(), 1),
        lowered("local-memory", limits.localMemory(), LEAST_LOCAL_MEMORY),
        lowered("max-allocation", limits.allocation(), LEAST_ALLOCATION),
        limits.memory(),
        limits.fp64() && choice("fp64", List.of(true, false)).orElse(true),
        limits.vectorBytes());
  }

  <T> Optional<T> choice(String name, List<T> choices) {
    return Optional.ofNullable(pairs.get(name))
        .map(
            value ->
                choices.stream()
                    .filter(choice -> String.valueOf(choice).equals(value))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                origin
                                    + ": "
                                    + name
                                    + " must be one of "
                                    + choices
                                    + ", not '"
                                    + value
                                    + "'")));
  }

  private long lowered(String name, long limit, long least) {
    String value = pairs.get(name);
    if (value == null) {
      return limit;
    }
    Require.that(
        value.matches("[0-9]{1,18}") && Long.parseLong(value) >= least,
        "%s: %s must be a whole number from %d up, not '%s'",
        origin,
        name,
        least,
        value);
    return Math.min(limit, Long.parseLong(value));
  }
}
