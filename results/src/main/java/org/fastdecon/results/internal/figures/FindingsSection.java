package org.fastdecon.results.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Table.Cell;
import org.fastdecon.results.internal.html.Table.Tone;
import org.jspecify.annotations.Nullable;

/** Figures, sentences and charts under one heading. It holds data, and other classes show it. */
public final class FindingsSection {
  /** How much a section has to say about the kind of filters at hand. */
  public enum Prominence {
    LEADS,
    /** It is printed, and folded away on the page. */
    FOLDED,
    /** It would mislead, and is left to JSON and to requirements. */
    HIDDEN
  }

  /** A value that stands for some readings, with a remark; null if people are not shown it. */
  record Line(
      Quantity quantity, double value, @Nullable String remark, List<PlacedValue> readings) {}

  /**
   * A quantity at one position.
   *
   * @param overall over all of the position's signals and seats
   * @param outcome what people are told of it; null if they are not shown it
   */
  public record Comparison(
      Quantity quantity,
      BeforeAndAfter overall,
      List<BeforeAndAfter> each,
      @Nullable Cell outcome) {
    PlacedValue worst() {
      List<PlacedValue> after =
          each.stream().map(at -> new PlacedValue(at.place(), at.after())).toList();
      double worst = quantity.worst(after);
      return after.stream()
          .filter(reading -> Double.compare(reading.value(), worst) == 0)
          .findFirst()
          .orElseThrow();
    }
  }

  /** The cells of a table's row at one place. */
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  public record Entry(TableRow row, Place place, double... cells) {}

  record Tabulation(String name, List<Quantity> columns, List<Entry> entries, boolean isShown) {
    /** Returns the rows at the first position, with the worst of its channels in each cell. */
    List<double[]> rows() {
      Map<TableRow, double[]> rows = new LinkedHashMap<>();
      for (Entry entry : entries) {
        if (entry.place.position().equals(entries.get(0).place.position())) {
          double[] worst = rows.computeIfAbsent(entry.row, any -> entry.cells.clone());
          Arrays.setAll(worst, at -> columns.get(at).worse(worst[at], entry.cells[at]));
        }
      }
      return List.copyOf(rows.values());
    }
  }

  final String key;
  final String heading;
  final Prominence prominence;
  final List<String> sentences = new ArrayList<>();
  final List<Comparison> comparisons = new ArrayList<>();
  final List<Line> lines = new ArrayList<>();
  final List<Tabulation> tables = new ArrayList<>();
  final List<Supplier<Chart>> charts = new ArrayList<>();
  @Nullable Cell verdict;
  @Nullable String note;

  FindingsSection(String key, String heading, Prominence prominence) {
    this.key = key;
    this.heading = heading;
    this.prominence = prominence;
  }

  /** Sets the sentence that opens the section. */
  public FindingsSection verdict(String sentence, Tone tone) {
    verdict = new Cell(sentence, tone);
    return this;
  }

  /** Adds a sentence to those that follow the verdict. */
  public FindingsSection say(String sentence) {
    sentences.add(sentence);
    return this;
  }

  public FindingsSection note(String text) {
    note = text;
    return this;
  }

  public FindingsSection compare(Comparison comparison) {
    comparisons.add(comparison);
    return this;
  }

  public FindingsSection figure(Quantity quantity, double value) {
    return figure(quantity, value, "");
  }

  /** Adds a figure of the whole. People are not shown one that is NaN, or whose remark is null. */
  public FindingsSection figure(Quantity quantity, double value, @Nullable String remark) {
    return figure(quantity, value, remark, List.of());
  }

  /** Adds a figure for each reading. Requirements judge those, and the value sums them up. */
  public FindingsSection figure(
      Quantity quantity, double value, @Nullable String remark, List<PlacedValue> readings) {
    lines.add(
        new Line(
            quantity,
            value,
            remark,
            readings.isEmpty()
                ? List.of(new PlacedValue(Place.WHOLE, value))
                : List.copyOf(readings)));
    return this;
  }

  /** Adds a table; people are not shown a column that is all NaN. */
  public FindingsSection table(String name, List<Quantity> columns, List<Entry> entries) {
    tables.add(new Tabulation(name, columns, List.copyOf(entries), true));
    return this;
  }

  /** Adds a table that people are not shown. */
  public FindingsSection data(String name, List<Quantity> columns, List<Entry> entries) {
    tables.add(new Tabulation(name, columns, List.copyOf(entries), false));
    return this;
  }

  /** Adds a chart, which is made only if the page is. */
  public FindingsSection chart(Supplier<Chart> chart) {
    charts.add(chart);
    return this;
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      String name = key + "." + comparison.quantity.name();
      Unit unit = comparison.quantity.unit();
      TableRow row = TableRow.named(comparison.overall.place().position());
      for (BeforeAndAfter change : comparison.each) {
        figures.add(new Figure(name, unit, row, change.place(), change.after()));
        figures.add(new Figure(name + ".before", unit, row, change.place(), change.before()));
      }
    }
    for (Line line : lines) {
      String name = key + "." + line.quantity.name();
      for (PlacedValue reading : line.readings) {
        figures.add(
            new Figure(
                name, line.quantity.unit(), TableRow.ONLY, reading.place(), reading.value()));
      }
    }
    for (Tabulation table : tables) {
      for (int at = 0; at < table.columns.size(); at++) {
        Quantity column = table.columns.get(at);
        String name = key + "." + table.name + "." + column.name();
        for (Entry entry : table.entries) {
          figures.add(new Figure(name, column.unit(), entry.row, entry.place, entry.cells[at]));
        }
      }
    }
    return figures;
  }
}
