package org.fastdecon.results.internal.figures;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;

/** Finds the figures that a requirement names. */
public record Figures(List<Figure> all, List<Fault> faults) {
  /** What a name means that several sections have. Users' gates rely on these. */
  private static final Map<String, String> MEANT =
      Map.of(
          "cancellation", "reproduction.cancellation",
          "contrast", "zones.contrast",
          "pre_echo", "time.pre_echo",
          "octaves.low", "plant.octaves.low",
          "octaves.high", "plant.octaves.high");

  private static final Pattern UNIT_SUFFIX =
      Pattern.compile(
          Arrays.stream(Unit.values())
              .filter(unit -> unit != Unit.NONE)
              .map(Unit::suffix)
              .collect(joining("|", "(", ")(?=\\.|$)")));

  /**
   * Returns at least one value of a figure.
   *
   * @param name with or without its section and its unit
   * @param choice picks a row, a position, a seat, a channel or a range; empty for all
   */
  public List<Figure> named(String name, String choice) {
    Set<String> names =
        all.stream().map(Figure::name).collect(Collectors.toCollection(LinkedHashSet::new));
    String fullName = fullName(name, names);
    if (fullName.isEmpty()) {
      String known =
          names.stream()
              .map(
                  each ->
                      fullName(withoutSection(each), names).equals(each)
                          ? withoutSection(each)
                          : each)
              .collect(joining(", "));
      throw new BadInputException("this analysis has no figure '" + name + "'; it has " + known);
    }
    List<Figure> values = all.stream().filter(figure -> figure.name().equals(fullName)).toList();
    List<Figure> chosen =
        values.stream()
            .filter(
                figure ->
                    choice.isEmpty()
                        || figure.row().isPickedBy(choice)
                        || figure.place().isPickedBy(choice))
            .toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          fullName + " has no position or row '" + choice + "'; it has " + choices(values));
    }
    return chosen;
  }

  private static String choices(List<Figure> values) {
    String choices =
        Stream.<Function<Figure, String>>of(
                figure -> figure.row().label(),
                figure -> figure.place().position(),
                figure -> figure.place().seat(),
                figure -> figure.place().channel(),
                figure -> figure.place().range())
            .flatMap(part -> values.stream().map(part))
            .filter(choice -> !choice.isEmpty())
            .distinct()
            .collect(joining(", "));
    return choices.isEmpty() ? "a single value" : choices;
  }

  /** Completes a name, or returns an empty string if it fits no figure or several. */
  private static String fullName(String name, Set<String> names) {
    String plain =
        UNIT_SUFFIX.matcher(name.toLowerCase(Locale.ROOT).replace('-', '_')).replaceAll("");
    String wanted = MEANT.getOrDefault(plain, plain);
    List<String> fitting =
        names.stream()
            .filter(each -> each.equals(wanted) || withoutSection(each).equals(wanted))
            .toList();
    return fitting.size() == 1 ? fitting.get(0) : "";
  }

  private static String withoutSection(String name) {
    return name.substring(name.indexOf('.') + 1);
  }
}
