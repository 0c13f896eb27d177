package org.fastdecon.cli.internal.filters;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;

/** What is said of a design: rows of text for people, and fields of JSON for scripts. */
final class DesignSummary {
  private final List<List<String>> rows = new ArrayList<>();
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  DesignSummary row(String name, String text) {
    rows.add(List.of(name, text));
    return this;
  }

  /** What is not a finite number becomes null. */
  DesignSummary field(String name, Object value) {
    fields.put(name, value instanceof Double number && !Double.isFinite(number) ? null : value);
    return this;
  }

  String text() {
    return Text.columns(rows);
  }

  String json() {
    return new ObjectMapper().valueToTree(fields).toPrettyString();
  }
}
