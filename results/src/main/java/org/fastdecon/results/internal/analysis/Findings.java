package org.fastdecon.results.internal.analysis;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;

/** Figures, tables and charts under headings. Each is stated once, and shown in all three forms. */
public final class Findings {
  private static final int FORMAT = 1;

  /**
   * A kind of figure.
   *
   * @param key its name in JSON
   */
  record Quantity(String key, String label, DoubleFunction<String> format) {
    static Quantity decibels(String key, String label) {
      return new Quantity(key + "_db", label, Text::decibels);
    }

    static Quantity number(String key, String label) {
      return new Quantity(key, label, Text::number);
    }

    static Quantity whole(String key, String label, String unit) {
      return new Quantity(key, label, value -> Math.round(value) + unit);
    }
  }

  private final List<Section> sections = new ArrayList<>();

  Section section(String key, String heading) {
    Section section = new Section(key, heading);
    sections.add(section);
    return section;
  }

  /** Returns the figures and tables in aligned columns. */
  public String text() {
    return sections.stream()
        .map(
            section ->
                section.heading
                    + "\n"
                    + (Text.columns(section.figures) + Text.columns(section.table)).indent(2))
        .collect(joining("\n"));
  }

  /** Returns everything but the charts. What is not a finite number is null. */
  public String json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
    sections.forEach(section -> json.set(section.key, section.json));
    return json.toPrettyString() + "\n";
  }

  /** Returns the page. */
  public Page page(String subject) {
    Page page = new Page("fastdecon analysis").paragraph(subject);
    for (Section section : sections) {
      page.section(section.heading).table(html(List.of("figure", "value", ""), section.figures));
      if (!section.table.isEmpty()) {
        page.table(html(section.table.get(0), section.table.subList(1, section.table.size())));
      }
      page.charts(section.charts.stream().map(Supplier::get).toList());
    }
    return page;
  }

  private static Table html(List<String> headings, List<List<String>> rows) {
    Table table = new Table(headings);
    rows.forEach(row -> table.row(row.toArray(String[]::new)));
    return table;
  }

  static final class Section {
    private final String key;
    private final String heading;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final List<List<String>> figures = new ArrayList<>();
    private final List<List<String>> table = new ArrayList<>();
    private final List<Supplier<Chart>> charts = new ArrayList<>();

    private Section(String key, String heading) {
      this.key = key;
      this.heading = heading;
    }

    Section figure(Quantity quantity, double value) {
      return figure(quantity, value, "");
    }

    /** Adds a figure; people are not shown one that is NaN. */
    Section figure(Quantity quantity, double value, String remark) {
      put(json, quantity, value);
      if (!Double.isNaN(value)) {
        figures.add(List.of(quantity.label, quantity.format.apply(value), remark));
      }
      return this;
    }

    Section note(String text) {
      json.put("note", text);
      figures.add(List.of("note", "", text));
      return this;
    }

    /** Sets the section's table; people are not shown a column that is all NaN. */
    Section table(String name, List<Quantity> columns, List<double[]> rows) {
      data(name, columns, rows);
      int[] shown =
          IntStream.range(0, columns.size())
              .filter(column -> rows.stream().anyMatch(row -> !Double.isNaN(row[column])))
              .toArray();
      table.add(Arrays.stream(shown).mapToObj(column -> columns.get(column).label).toList());
      rows.forEach(
          row ->
              table.add(
                  Arrays.stream(shown)
                      .mapToObj(column -> columns.get(column).format.apply(row[column]))
                      .toList()));
      return this;
    }

    /** Adds rows that only JSON holds. */
    Section data(String name, List<Quantity> columns, List<double[]> rows) {
      ArrayNode array = json.putArray(name);
      for (double[] row : rows) {
        ObjectNode object = array.addObject();
        IntStream.range(0, columns.size())
            .forEach(column -> put(object, columns.get(column), row[column]));
      }
      return this;
    }

    /** Adds a chart, which is made only if the page is. */
    Section chart(Supplier<Chart> chart) {
      charts.add(chart);
      return this;
    }

    private static void put(ObjectNode object, Quantity quantity, double value) {
      if (!Double.isFinite(value)) {
        object.putNull(quantity.key);
      } else if (value == (int) value) {
        object.put(quantity.key, (int) value);
      } else {
        object.put(quantity.key, value);
      }
    }
  }
}
