package org.fastdecon.results.internal.requirements;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.figures.Fault;
import org.fastdecon.results.internal.figures.Figure;
import org.fastdecon.results.internal.figures.Figures;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Unit;

/** A bound on a figure, such as {@code cancellation>=30} or {@code unevenness@sofa.wav<3dB}. */
public final class Requirement {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<name>[\\w.-]+)\\s*(?:@(?<row>.+?))?\\s*(?<relation>[<>=]=?)\\s*"
              + "(?<bound>[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(?<unit>[a-zA-Z]*)");
  private static final MathContext SHOWN_DIGITS = new MathContext(6);

  private final String text;
  private final String name;
  private final String row;
  private final String relation;
  private final double bound;
  private final String unit;

  private Requirement(Matcher parts) {
    text = parts.group();
    name = parts.group("name");
    row = parts.group("row") == null ? "" : parts.group("row").strip();
    relation = parts.group("relation");
    bound = Double.parseDouble(parts.group("bound"));
    unit = parts.group("unit");
    Require.that(Double.isFinite(bound), "the bound of '%s' is too large", text);
  }

  /** Reads a requirement. Whether its figure exists shows only in {@link #judge}. */
  public static Requirement parse(String text) {
    Matcher parts =
        SYNTAX.matcher(text.strip().replace("≥", ">=").replace("≤", "<=").replace('−', '-'));
    Require.that(
        parts.matches(),
        "'%s' is no requirement: write a figure, one of >= <= > < =, and a number, as in"
            + " 'cancellation>=30', with the quotes if a shell reads it",
        text);
    return new Requirement(parts);
  }

  /** Returns an outcome for each position or row, which the worst of its figures decides. */
  public List<Outcome> judge(Figures figures) {
    return figures.named(name, row).stream()
        .collect(groupingBy(Figure::row, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(values -> judge(values, figures.faults()))
        .toList();
  }

  private Outcome judge(List<Figure> values, List<Fault> faults) {
    // NaN ranks above every number here.
    Figure worst = Collections.max(values, Comparator.comparingDouble(each -> miss(each.value())));
    Require.that(
        unit.isEmpty() || unit.equalsIgnoreCase(worst.unit().symbol()),
        "'%s': %s is %s, not in %s",
        text,
        worst.name(),
        worst.unit() == Unit.NONE ? "a plain number" : "in " + worst.unit().symbol(),
        unit);
    Optional<Fault> spoiling =
        faults.stream().filter(fault -> values.stream().anyMatch(fault.spoils())).findFirst();
    String where = worst.row().label();
    Place place =
        worst.place().position().equals(where) ? worst.place().withinPosition() : worst.place();
    return new Outcome(
        text + (where.isEmpty() || !row.isEmpty() ? "" : " (" + where + ")"),
        holdsFor(worst.value()) && spoiling.isEmpty(),
        worst.value(),
        worst.name()
            + " "
            + inWords(worst)
            + (values.size() == 1 ? "" : place.inBrackets())
            + spoiling
                .or(() -> faults.stream().findFirst())
                .map(fault -> "; " + fault.words())
                .orElse(""));
  }

  /** Returns how far a value lies on the wrong side of the bound. */
  private double miss(double value) {
    return switch (relation.charAt(0)) {
      case '>' -> bound - value;
      case '<' -> value - bound;
      default -> Math.abs(value - bound);
    };
  }

  /** Each comparison is false for NaN. */
  private boolean holdsFor(double value) {
    return switch (relation) {
      case ">=" -> value >= bound;
      case "<=" -> value <= bound;
      case ">" -> value > bound;
      case "<" -> value < bound;
      default -> value == bound;
    };
  }

  /** Gives every digit where the rounded value would seem to contradict the outcome. */
  private String inWords(Figure figure) {
    double value = figure.value();
    if (Double.isNaN(value)) {
      return "has no value for this plant and these filters";
    }
    String number = value > 0 ? "∞" : "-∞";
    if (Double.isFinite(value)) {
      BigDecimal rounded = new BigDecimal(value, SHOWN_DIGITS);
      BigDecimal shown =
          holdsFor(rounded.doubleValue()) == holdsFor(value) ? rounded : BigDecimal.valueOf(value);
      number = shown.toString();
    }
    return ("is " + number + " " + figure.unit().symbol()).strip();
  }
}
