package org.fastdecon.results.internal.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * Series on two axes, which {@code charts.js} draws. Series of one name share an entry in the
 * legend. A point that an axis cannot show, such as NaN, leaves a gap.
 */
public final class Chart {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** How a series is drawn. Bars lie along x, and need categories on y. */
  public enum Style {
    LINE,
    /** One of many lines, behind the one that sums them up. */
    FAINT,
    DASHED,
    LINE_WITH_DOTS,
    /** Stretches from one point to the next, with a gap after each. */
    SPANS,
    DOTS,
    CIRCLES,
    CROSSES,
    BARS,
    STACKED_BARS
  }

  /** What a series stands for, which gives it the same colour in every chart. */
  public enum Meaning {
    /** What is judged, such as the response with the filters. */
    RESULT,
    /** What it is compared with. */
    BEFORE,
    /** A target, a goal or a limit. */
    GOAL,
    ERROR,
    /** One of several alike, such as backends. Its name has one colour throughout a page. */
    NAMED
  }

  /** A point, with a label that shows when the pointer is on it. */
  public record Point(double x, double y, String label) {}

  private final String title;
  private final Axis x;
  private final Axis y;
  private final ObjectNode spec = JSON.createObjectNode();
  private final ArrayNode series = spec.putArray("series");

  public Chart(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
    spec.putPOJO("x", x).putPOJO("y", y);
  }

  /** Makes the plot square, so that with equal ranges a circle is round. */
  public Chart square() {
    spec.put("square", true);
    return this;
  }

  /** Marks the power of ten on a logarithmic x axis that parts good from bad. */
  public Chart reference(double value) {
    spec.put("reference", value);
    return this;
  }

  public Chart add(Style style, String name, List<Point> points) {
    return add(style, Meaning.NAMED, name, points);
  }

  public Chart add(Style style, Meaning meaning, String name, List<Point> points) {
    ArrayNode data =
        series
            .addObject()
            .put("style", style.name())
            .put("meaning", meaning.name())
            .put("name", name)
            .putArray("points");
    for (Point point : points) {
      if (x.canShow(point.x()) && y.canShow(point.y())) {
        ArrayNode entry = data.addArray();
        addNumber(entry, point.x());
        addNumber(entry, point.y());
        if (!point.label().isEmpty()) {
          entry.add(point.label());
        }
      } else {
        data.addNull();
      }
    }
    return this;
  }

  /** A float's digits are enough to draw with, and halve the page. */
  private static void addNumber(ArrayNode entry, double value) {
    if (Math.abs(value) >= Float.MIN_NORMAL && Math.abs(value) <= Float.MAX_VALUE) {
      entry.add((float) value);
    } else {
      entry.add(value);
    }
  }

  String toHtml() {
    try {
      // Only a '<' can end a script element, and JSON has one only inside a string.
      String json = JSON.writeValueAsString(spec).replace("<", "\\u003c");
      return "<figure>"
          + Html.element("figcaption", title)
          + "<div class=\"chart\"></div><script type=\"application/json\">"
          + json
          + "</script></figure>\n";
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
