package org.fastdecon.results.internal.html;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Series on two axes, which {@code charts.js} draws. Series of one name share a colour and an entry
 * in the legend. A point that an axis cannot show, such as NaN, leaves a gap.
 */
public final class Chart {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** How a series is drawn. Bars lie along x, and need categories on y. */
  public enum Style {
    LINE,
    DASHED,
    LINE_WITH_DOTS,
    DOTS,
    CIRCLES,
    CROSSES,
    BARS,
    STACKED_BARS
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

  public Chart add(Style style, String name, double[] xs, double[] ys) {
    return add(
        style,
        name,
        IntStream.range(0, xs.length).mapToObj(i -> new Point(xs[i], ys[i], "")).toList());
  }

  public Chart add(Style style, String name, List<Point> points) {
    ArrayNode data =
        series.addObject().put("style", style.name()).put("name", name).putArray("points");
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
