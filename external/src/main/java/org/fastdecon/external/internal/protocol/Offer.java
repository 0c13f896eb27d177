package org.fastdecon.external.internal.protocol;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * What a program says when it starts: perhaps lines with its {@code name}, {@code version} and
 * {@code limits}, and then {@code offers} and its precisions and operations.
 *
 * @param version empty if it gives none
 */
public record Offer(
    String name,
    String version,
    ProgramLimits limits,
    List<Precision> precisions,
    List<Operation> operations) {
  /** The name of a program that gives none. Its command would put folders into the record. */
  private static final String NAMELESS = "external program";

  private static final List<Precision> BEST_FIRST = List.of(Precision.DOUBLE, Precision.SINGLE);
  private static final Pattern PREAMBLE =
      Pattern.compile("(name|version|limits)((?: .*)?)", Pattern.DOTALL);

  /** A convolution in more pieces than this would take too long, and say little of the program. */
  private static final int MOST_TILES = 256;

  /** Returns the offer of a program that cannot speak for itself. */
  public static Offer nameless(Precision precision, List<Operation> operations) {
    return new Offer(NAMELESS, "", ProgramLimits.NONE, List.of(precision), operations);
  }

  static Offer read(Supplier<String> lines) {
    Map<String, String> said = new HashMap<>();
    String line = lines.get();
    for (Matcher parts = PREAMBLE.matcher(line);
        parts.matches() && !said.containsKey(parts.group(1));
        parts.reset(line)) {
      said.put(parts.group(1), ProgramFailure.printable(parts.group(2)).strip());
      line = lines.get();
    }
    List<String> words = List.of(line.split("\\s+", -1));
    if (!words.get(0).equals("offers")) {
      throw new ProgramFailure(
          "the program must begin with a line such as 'offers double solve', not "
              + ProgramFailure.quoted(line));
    }
    List<String> known =
        Stream.concat(BEST_FIRST.stream(), Arrays.stream(Operation.values()))
            .map(String::valueOf)
            .toList();
    for (String word : words.subList(1, words.size())) {
      if (!known.contains(word)) {
        throw new ProgramFailure(
            "the program offers %s, which is none of %s"
                .formatted(ProgramFailure.quoted(word), String.join(", ", known)));
      }
    }
    Offer offer =
        new Offer(
            said.getOrDefault("name", NAMELESS),
            said.getOrDefault("version", ""),
            limits(said.getOrDefault("limits", "")),
            among(words, BEST_FIRST),
            among(words, List.of(Operation.values())));
    if (offer.precisions.isEmpty() || offer.operations.isEmpty()) {
      throw new ProgramFailure(
          "the program must offer a precision and an operation, as in 'offers double solve', but"
              + " says "
              + ProgramFailure.quoted(line));
    }
    return offer;
  }

  private static ProgramLimits limits(String words) {
    try {
      return ProgramLimits.parse(words);
    } catch (BadInputException refusal) {
      throw new ProgramFailure("the program's limits are bad: " + refusal.getMessage());
    }
  }

  Offer within(ProgramLimits more) {
    return new Offer(name, version, limits.and(more), precisions, operations);
  }

  /** Returns why the program cannot be given a request, not even in tiles. */
  public Optional<String> refusal(Request request) {
    if (!operations.contains(request.operation())) {
      return Optional.of(lacking(request.operation()));
    }
    List<Tile> tiles = Tile.cover(request, limits);
    if (tiles.size() > MOST_TILES) {
      return Optional.of(
          "the program would have to take the matrix in over " + MOST_TILES + " pieces");
    }
    return tiles.stream()
        .flatMap(tile -> limits.brokenBy(tile.request()).stream())
        .findFirst()
        .map(bound -> "the program takes only " + bound);
  }

  private static <T> List<T> among(List<String> words, List<T> choices) {
    return choices.stream().filter(choice -> words.contains(choice.toString())).toList();
  }

  /** Returns the operations' names, with commas between them. */
  public String operationsInWords() {
    return operations.stream().map(String::valueOf).collect(joining(", "));
  }

  /** Returns the reason for skipping work that needs an operation that is not among these. */
  static String lacking(Operation operation) {
    return "the program does not offer " + operation;
  }
}
