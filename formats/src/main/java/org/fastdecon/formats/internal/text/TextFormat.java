package org.fastdecon.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.array.ArrayAxis;
import org.fastdecon.formats.internal.array.SampleArray;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Plausibility;
import org.fastdecon.formats.internal.common.TextDecoder;

/** Plain text and CSV: a column for each channel, perhaps after a column of times. */
public final class TextFormat {
  private static final int MOST_COLUMNS_OF_CHANNELS = 128;

  private TextFormat() {}

  public static ParsedFile read(InputFile file, TextSettings settings) {
    List<String> lines = TextDecoder.decode(file.bytes()).lines().toList();
    if (RewFormat.claims(lines)) {
      return RewFormat.read(lines, settings);
    }
    if (CoefficientList.claims(lines)) {
      return CoefficientList.read(lines);
    }
    if (settings.firstColumn() == null) {
      TextHeader.refuseByTitle(file.path(), lines);
    }
    FilterHeader header =
        FilterHeader.parse(
            lines.stream()
                .map(line -> line.replace("\"", "").strip())
                .filter(line -> line.startsWith("#"))
                .map(line -> line.substring(1).replaceFirst("[,;\\s]+$", ""))
                .toList());
    TextTable table =
        TimeColumn.movedFirst(
            TextTable.parse(
                Remarks.removed(lines),
                settings.decimalMark(),
                header == null ? 1 : (int) Math.min(2, header.channels())));
    if (header != null && header.channels() == table.columns().size()) {
      return header.describe(new ParsedFile("text", table.columns()));
    }
    LeadingColumn stated = settings.firstColumn();
    if (stated == null) {
      TextHeader.refuseLevels(table);
    }
    LeadingColumn first = stated != null ? stated : TimeColumn.identify(table);
    if (stated == null) {
      requireSamples(table, first);
    }
    ParsedFile parsed =
        first == LeadingColumn.SAMPLES
            ? untimed(table, settings)
            : TimeColumn.channelsAfter(table, first, settings);
    if (parsed.sampleRate == 0) {
      TextHeader.sampleRate(table)
          .ifPresent(
              rate -> {
                parsed.sampleRate = rate;
                parsed.notes.add("the rate is taken from its title");
              });
    }
    parsed.warnings.addAll(Remarks.doubtfulTitles(table.preamble()));
    if (first == LeadingColumn.SAMPLES
        && table.names().isEmpty()
        && mayNumberItsColumns(table.columns())) {
      parsed.warnings.add(
          "its first row counts the columns, but is read as samples; if it is a header, start it"
              + " with #");
    }
    if (String.join(",", table.names()).matches("(.*,)?(right|r),(.*,)?(left|l)(,.*)?")) {
      parsed.warnings.add(
          "its right channel comes before its left, and the channels are taken in that order");
    }
    if (!table.names().isEmpty()) {
      parsed.notes.add(
          MessageText.quoted(String.join(", ", table.names())) + " is read as a header");
    }
    return header == null ? parsed : header.describe(parsed);
  }

  /** Judges by the values what no heading has told. */
  private static void requireSamples(TextTable table, LeadingColumn first) {
    List<double[]> columns = table.columns();
    if (first == LeadingColumn.SAMPLES) {
      Plausibility.requireSamples(columns, "`firstColumn(samples)`");
      TextHeader.refuseBareNumbers(table);
      return;
    }
    String override = "`firstColumn(" + first.name().toLowerCase(Locale.ROOT) + ")`";
    // Hertz in steps of one count the rows too, so the values beside them must tell.
    boolean unnamedCount = first == LeadingColumn.INDEX && table.name(0).isEmpty();
    Require.that(
        !unnamedCount || !Plausibility.isCurve(columns.get(0)[0], columns.get(1)),
        "%s (or say %s)",
        Plausibility.FREQUENCY_RESPONSE,
        override);
    Require.that(
        columns.stream().skip(1).noneMatch(Plausibility::isDecibels),
        "%s (or say %s)",
        Plausibility.DECIBELS,
        override);
  }

  /** Tells whether the first row is 0, 1, … or 1, 2, …, and louder than all that follows. */
  private static boolean mayNumberItsColumns(List<double[]> columns) {
    double first = columns.get(0)[0];
    return columns.size() > 1
        && columns.get(0).length > TimeColumn.TELLING_ROWS
        && (first == 0 || first == 1)
        && IntStream.range(0, columns.size())
            .allMatch(index -> columns.get(index)[0] == first + index)
        && columns.stream()
            .flatMapToDouble(column -> Arrays.stream(column).skip(1))
            .allMatch(sample -> Math.abs(sample) < 1);
  }

  private static ParsedFile untimed(TextTable table, TextSettings settings) {
    List<double[]> columns = table.columns();
    int rows = columns.get(0).length;
    if (columns.size() == 1 && TextHeader.alternatesChannels(table)) {
      Require.that(rows % 2 == 0, "its two channels alternate, but it has %d rows", rows);
      return new SampleArray(new int[] {rows / 2, 2}, false, index -> columns.get(0)[index])
          .channels("text", List.of(ArrayAxis.TAPS, ArrayAxis.CHANNELS));
    }
    boolean lengthwise =
        table.names().isEmpty()
            && columns.size() > rows
            && (rows == 1 || columns.size() > MOST_COLUMNS_OF_CHANNELS);
    List<ArrayAxis> axes =
        settings.axes().isEmpty() && !lengthwise
            ? List.of(ArrayAxis.TAPS, ArrayAxis.CHANNELS)
            : settings.axes();
    return new SampleArray(
            new int[] {rows, columns.size()},
            true,
            index -> columns.get(index / rows)[index % rows])
        .channels("text", axes);
  }

  /** Writes the metadata as comments, and then a column for each path. */
  public static void write(
      FilterMatrix filters, boolean doubles, FilterHeader header, char separator, OutputStream out)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(header.format("# "));
    for (int index = 0; index < filters.taps(); index++) {
      for (int channel = 0; channel < filters.paths(); channel++) {
        double tap = filters.tap(channel % filters.outputs(), channel / filters.outputs(), index);
        text.write(doubles ? Double.toString(tap) : Float.toString((float) tap));
        text.write(channel + 1 < filters.paths() ? separator : '\n');
      }
    }
    text.flush();
  }
}
