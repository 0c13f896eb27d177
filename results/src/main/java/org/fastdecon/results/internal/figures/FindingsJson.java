package org.fastdecon.results.internal.figures;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.fastdecon.results.internal.figures.FindingsSection.Comparison;

/** Findings as JSON, in which what is not a finite number is null. */
public final class FindingsJson {
  private static final int FORMAT = 1;

  private FindingsJson() {}

  /** Returns an object for each section, and then the list of the figures that have a place. */
  public static ObjectNode of(Findings findings) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", FORMAT);
    findings.sections.forEach(section -> add(json.putObject(section.key), section));
    for (Figure figure : findings.figures().all()) {
      boolean isEdgeOfItsBand = figure.unit() == Unit.HERTZ && !figure.row().equals(TableRow.ONLY);
      if (!figure.place().equals(Place.WHOLE) && !isEdgeOfItsBand) {
        add(json.withArray("figures").addObject(), figure);
      }
    }
    return json;
  }

  private static void add(ObjectNode json, FindingsSection section) {
    if (section.verdict != null) {
      json.put("verdict", section.verdict.text());
    }
    section.sentences.forEach(sentence -> json.withArray("remarks").add(sentence));
    for (Comparison comparison : section.comparisons) {
      ObjectNode row = json.withArray(comparison.quantity().key()).addObject();
      row.put("where", comparison.overall().place().position());
      put(row, "before", comparison.overall().before());
      put(row, "after", comparison.overall().after());
      put(row, "worst", comparison.worst().value());
    }
    section.lines.forEach(line -> put(json, line.quantity().key(), line.value()));
    if (section.note != null) {
      json.put("note", section.note);
    }
    for (FindingsSection.Tabulation table : section.tables) {
      ArrayNode rows = json.putArray(table.name());
      for (double[] cells : table.rows()) {
        ObjectNode row = rows.addObject();
        for (int at = 0; at < cells.length; at++) {
          put(row, table.columns().get(at).key(), cells[at]);
        }
      }
    }
  }

  private static void add(ObjectNode json, Figure figure) {
    Place place = figure.place();
    json.put("name", figure.name());
    putText(json, "position", place.position());
    putText(json, "seat", place.seat());
    putText(json, "channel", place.channel());
    putText(json, "band", Double.isNaN(figure.row().low()) ? place.range() : figure.row().label());
    putText(json, "unit", figure.unit().symbol());
    put(json, "value", figure.value());
  }

  private static void putText(ObjectNode json, String key, String text) {
    if (!text.isEmpty()) {
      json.put(key, text);
    }
  }

  private static void put(ObjectNode json, String key, double value) {
    if (!Double.isFinite(value)) {
      json.putNull(key);
    } else if (value == (int) value) {
      json.put(key, (int) value);
    } else {
      json.put(key, value);
    }
  }
}
