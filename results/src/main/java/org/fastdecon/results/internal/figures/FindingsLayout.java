package org.fastdecon.results.internal.figures;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.FindingsSection.Comparison;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.html.Page;
import org.fastdecon.results.internal.html.Table;
import org.fastdecon.results.internal.html.Table.Cell;

/** Findings as people read them: the same tables, in a terminal or on a page. */
public final class FindingsLayout {
  private FindingsLayout() {}

  /** Returns the sentences, and the tables in aligned columns. */
  public static String text(Findings findings) {
    return findings.sections.stream()
        .filter(section -> section.prominence != Prominence.HIDDEN)
        .map(section -> section.heading + "\n" + text(section).indent(2))
        .collect(joining("\n"));
  }

  private static String text(FindingsSection section) {
    String sentences =
        Stream.concat(
                Stream.ofNullable(section.verdict).map(Cell::text), section.sentences.stream())
            .map(sentence -> Text.printable(sentence) + "\n")
            .collect(joining());
    return sentences + tables(section).stream().map(Table::toText).collect(joining());
  }

  /** Adds the sections that lead to a page, and folds the others after them. */
  public static void addTo(Page page, Findings findings) {
    with(findings, Prominence.LEADS)
        .forEach(section -> add(page.section(section.heading), section));
    List<FindingsSection> folded = with(findings, Prominence.FOLDED);
    if (!folded.isEmpty()) {
      page.section("More");
      folded.forEach(section -> page.folded(section.heading, () -> add(page, section)));
    }
  }

  private static List<FindingsSection> with(Findings findings, Prominence prominence) {
    return findings.sections.stream().filter(section -> section.prominence == prominence).toList();
  }

  private static void add(Page page, FindingsSection section) {
    if (section.verdict != null) {
      page.verdict(section.verdict);
    }
    page.list(section.sentences);
    tables(section).forEach(page::table);
    page.charts(section.charts.stream().map(Supplier::get).toList());
  }

  private static List<Table> tables(FindingsSection section) {
    return Stream.concat(
            Stream.of(comparisons(section), lines(section)),
            section.tables.stream()
                .filter(FindingsSection.Tabulation::isShown)
                .map(FindingsLayout::table))
        .toList();
  }

  private static Table comparisons(FindingsSection section) {
    boolean averages = section.comparisons.stream().anyMatch(row -> row.each().size() > 1);
    Table table =
        averages
            ? new Table("", "where", "before", "after", "", "the worst by itself")
            : new Table("", "where", "before", "after", "");
    for (Comparison row : section.comparisons) {
      Quantity quantity = row.quantity();
      PlacedValue worst = row.worst();
      if (row.outcome() != null) {
        List<Cell> cells =
            List.of(
                Cell.of(quantity.label()),
                Cell.of(row.overall().place().position()),
                Cell.of(quantity.inWords(row.overall().before())),
                Cell.of(quantity.inWords(row.overall().after())),
                row.outcome(),
                Cell.of(
                    quantity.inWords(worst.value()) + worst.place().withinPosition().inBrackets()));
        table.row(averages ? cells : cells.subList(0, cells.size() - 1));
      }
    }
    return table;
  }

  private static Table lines(FindingsSection section) {
    Table table = new Table();
    for (FindingsSection.Line line : section.lines) {
      if (line.remark() != null && !Double.isNaN(line.value())) {
        table.row(line.quantity().label(), line.quantity().inWords(line.value()), line.remark());
      }
    }
    return section.note == null ? table : table.row("note", "", section.note);
  }

  private static Table table(FindingsSection.Tabulation data) {
    List<double[]> rows = data.rows();
    List<Quantity> columns = data.columns();
    List<Integer> shown =
        IntStream.range(0, columns.size())
            .filter(at -> rows.stream().anyMatch(row -> !Double.isNaN(row[at])))
            .boxed()
            .toList();
    Table table = new Table(shown.stream().map(at -> columns.get(at).label()).toList());
    rows.forEach(
        row ->
            table.row(
                shown.stream().map(at -> Cell.of(columns.get(at).inWords(row[at]))).toList()));
    return table;
  }
}
