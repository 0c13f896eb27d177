package org.fastdecon.results.internal.html;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart's axis. Without a range, it fits the data. */
public record Axis(
    String type,
    String title,
    List<String> categories,
    @Nullable Double min,
    @Nullable Double max) {
  public static Axis linear(String title) {
    return new Axis("value", title, List.of(), null, null);
  }

  public static Axis log(String title) {
    return new Axis("log", title, List.of(), null, null);
  }

  /** Returns an axis on which the value 0 is the first name, 1 the second, and so on. */
  public static Axis categories(List<String> names) {
    return new Axis("category", "", List.copyOf(names), null, null);
  }

  public Axis range(double min, double max) {
    return new Axis(type, title, categories, min, max);
  }

  /** Returns an axis that starts at a value, and fits the data at its other end. */
  public Axis atLeast(double least) {
    return new Axis(type, title, categories, least, max);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (value > 0 || !type.equals("log"));
  }
}
