package org.fastdecon.results.internal.figures;

import java.util.List;
import java.util.function.DoubleFunction;
import org.fastdecon.results.internal.Text;

/**
 * A kind of figure.
 *
 * @param name what requirements call it; with the unit, it is the key in JSON
 * @param label what people are shown
 */
public record Quantity(
    String name, Unit unit, String label, DoubleFunction<String> format, boolean moreIsBetter) {
  public static Quantity of(String name, Unit unit, String label, DoubleFunction<String> format) {
    return new Quantity(name, unit, label, format, false);
  }

  public static Quantity decibels(String name, String label) {
    return of(name, Unit.DECIBELS, label, Text::decibels);
  }

  public static Quantity number(String name, String label) {
    return of(name, Unit.NONE, label, Text::number);
  }

  public static Quantity whole(String name, Unit unit, String label) {
    return of(name, unit, label, value -> (Math.round(value) + " " + unit.symbol()).strip());
  }

  /** Returns the same quantity for one of which more is better. */
  public Quantity rising() {
    return new Quantity(name, unit, label, format, true);
  }

  /** Returns the worse of two values. One that could not be computed is the worst of all. */
  public double worse(double a, double b) {
    return moreIsBetter ? Math.min(a, b) : Math.max(a, b);
  }

  /** Returns the worst of some readings, or NaN if there are none. */
  public double worst(List<PlacedValue> readings) {
    return readings.stream().mapToDouble(PlacedValue::value).reduce(this::worse).orElse(Double.NaN);
  }

  String key() {
    return name + unit.suffix();
  }

  String inWords(double value) {
    return Double.isNaN(value) ? "-" : format.apply(value);
  }
}
