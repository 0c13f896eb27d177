package org.fastdecon.external.internal.protocol;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * The sizes that a program takes, as words such as {@code inputs<=1}, {@code taps>=8} and {@code
 * block=2^n}.
 */
public record ProgramLimits(List<Bound> bounds) {
  /** Any size will do. */
  public static final ProgramLimits NONE = new ProgramLimits(List.of());

  private static final String POWER_OF_TWO = "=2^n";
  private static final Pattern WORD =
      Pattern.compile("(inputs|outputs|taps|block|size)(?:(<=|>=)([1-9]\\d{0,8})|=2\\^n)");

  /** A bound on one size. A power of two needs no value. */
  record Bound(String size, String relation, int value) {
    boolean holdsFor(int actual) {
      return switch (relation) {
        case "<=" -> actual <= value;
        case ">=" -> actual >= value;
        default -> Integer.bitCount(actual) == 1;
      };
    }

    @Override
    public String toString() {
      return relation.equals(POWER_OF_TWO) ? size + relation : size + relation + value;
    }
  }

  /** Reads words with spaces or commas between them. */
  public static ProgramLimits parse(String words) {
    return new ProgramLimits(
        Arrays.stream(words.split("[\\s,]+", -1))
            .filter(word -> !word.isEmpty())
            .map(ProgramLimits::bound)
            .toList());
  }

  private static Bound bound(String word) {
    Matcher parts = WORD.matcher(word);
    Require.that(
        parts.matches(),
        "%s is no limit: write inputs, outputs, taps, block or size, and then <=N, >=N or =2^n without spaces",
        ProgramFailure.quoted(word));
    return parts.group(2) == null
        ? new Bound(parts.group(1), POWER_OF_TWO, 0)
        : new Bound(parts.group(1), parts.group(2), Integer.parseInt(parts.group(3)));
  }

  ProgramLimits and(ProgramLimits other) {
    return new ProgramLimits(
        Stream.concat(bounds.stream(), other.bounds.stream()).distinct().toList());
  }

  /** Returns the first bound that a request breaks. */
  Optional<Bound> brokenBy(Request request) {
    Map<String, Integer> sizes = request.sizes();
    return bounds.stream()
        .filter(
            bound ->
                Stream.ofNullable(sizes.get(bound.size))
                    .anyMatch(actual -> !bound.holdsFor(actual)))
        .findFirst();
  }

  /**
   * Returns the least size that holds what is wanted, or the largest that is allowed if none does.
   */
  int fit(String size, int wanted) {
    int least = values(size, ">=").reduce(wanted, Math::max);
    int most = values(size, "<=").reduce(Integer.MAX_VALUE, Math::min);
    return values(size, POWER_OF_TWO).findAny().isPresent()
        ? Math.min(Integer.highestOneBit(2 * least - 1), Integer.highestOneBit(most))
        : Math.min(least, most);
  }

  private IntStream values(String size, String relation) {
    return bounds.stream()
        .filter(bound -> bound.size.equals(size) && bound.relation.equals(relation))
        .mapToInt(Bound::value);
  }

  @Override
  public String toString() {
    return bounds.stream().map(Bound::toString).collect(joining(" "));
  }
}
