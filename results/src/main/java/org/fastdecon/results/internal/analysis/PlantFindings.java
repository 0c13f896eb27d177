package org.fastdecon.results.internal.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Conditioning;
import org.fastdecon.core.analysis.Curve;
import org.fastdecon.core.design.BetaSweep;
import org.fastdecon.core.polynomial.IdealFilter;
import org.fastdecon.core.polynomial.Root;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Entry;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.TableRow;
import org.fastdecon.results.internal.figures.Unit;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Meaning;
import org.fastdecon.results.internal.html.Chart.Style;

/** What can be said of a plant before any filter is chosen. */
public record PlantFindings(Findings findings, FilterMatrix plant, Band band, Backend backend) {
  /** Finding roots takes the square of their number. */
  private static final int MOST_ROOTS = 2100;

  private static final int MOST_CURVES = 8;
  private static final Quantity BETA = Quantity.number("beta", "β");

  /** Adds the singular values and the condition number. */
  public FindingsSection addConditioning(Prominence prominence) {
    Conditioning conditioning = Conditioning.of(plant, backend);
    Curve condition = conditioning.conditionNumber();
    Plots plots = new Plots(plant.sampleRate());
    FindingsSection section =
        findings
            .section("plant", "Plant", prominence)
            .figure(
                Quantity.decibels("largest_singular_value", "largest singular value"),
                conditioning.largestDb().max(Band.ALL))
            .figure(
                Quantity.decibels("least_singular_value", "least singular value"),
                conditioning.leastDb().min(Band.ALL))
            .figure(
                Quantity.number("largest_condition_number", "largest condition number"),
                condition.max(Band.ALL),
                "at " + Text.number(condition.peakHz(Band.ALL)) + " Hz")
            .data(
                "octaves",
                OctaveTables.columns(
                    Quantity.decibels("largest_singular_value", ""),
                    Quantity.decibels("least_singular_value", ""),
                    Quantity.number("condition_number", "")),
                OctaveTables.entries(
                    Place.WHOLE,
                    plant.sampleRate(),
                    List.of(
                        conditioning.largestDb()::max,
                        conditioning.leastDb()::min,
                        condition::max)));
    List<Curve> sigma = conditioning.singularValuesDb();
    section.chart(
        () -> {
          Chart chart = plots.overFrequency("Singular values", Axis.linear("dB"));
          IntStream.range(0, sigma.size())
              .filter(index -> index < MOST_CURVES - 1 || index == sigma.size() - 1)
              .forEach(
                  index ->
                      chart.add(Style.LINE, "σ" + (index + 1), plots.points(sigma.get(index))));
          return chart;
        });
    if (sigma.size() > 1) {
      section.chart(
          () ->
              plots
                  .overFrequency("Condition number", Axis.log(""))
                  .add(Style.LINE, Meaning.RESULT, "", plots.points(condition)));
    }
    return section;
  }

  /**
   * Adds the poles of the ideal filter, or if they are too many, a count of those within a radius.
   */
  public void addPoles(double beta, double[] shape, double radius, Prominence prominence) {
    Require.that(radius > 0 && radius < 1, "`radius()` must lie between 0 and 1, not %s", radius);
    FindingsSection section =
        findings.section("ideal_filter", "Ideal filter", prominence).figure(BETA, beta);
    Quantity within =
        Quantity.whole("poles_within_radius", Unit.NONE, "poles within a radius of " + radius);
    Quantity slower =
        Quantity.whole("slower_poles", Unit.NONE, "poles from there to the unit circle");
    String ringing =
        "each rings for over " + Math.round(new Root(radius, 0).timeConstant()) + " samples";
    if (!IdealFilter.isTractable(plant)) {
      section.note("the plant is too long to count its poles");
      return;
    }
    IdealFilter ideal = IdealFilter.of(plant, beta, shape);
    try {
      if (ideal.order() > MOST_ROOTS) {
        int count = ideal.polesWithin(radius);
        section
            .figure(Quantity.whole("order", Unit.NONE, "order of det Q"), ideal.order())
            .figure(within, count)
            .figure(slower, ideal.order() / 2.0 - count, ringing);
        return;
      }
      List<Root> poles = ideal.poles();
      List<Root> zeros = ideal.zeros(0, 0);
      section
          .figure(Quantity.whole("order", Unit.NONE, "order of det Q"), poles.size())
          .figure(within, (double) poles.stream().filter(pole -> pole.modulus() < radius).count())
          .figure(
              slower,
              (double)
                  poles.stream()
                      .filter(pole -> pole.modulus() >= radius && pole.modulus() < 1)
                      .count(),
              ringing)
          .figure(
              Quantity.of(
                  "longest_time_constant",
                  Unit.NONE,
                  "longest time constant",
                  samples -> Text.number(samples) + " samples"),
              poles.stream().mapToDouble(Root::timeConstant).max().orElse(0));
      List<Quantity> parts = List.of(Quantity.number("re", ""), Quantity.number("im", ""));
      section
          .data("poles", parts, coordinates(poles))
          .data("zeros", parts, coordinates(zeros))
          .chart(() -> map(poles, zeros));
    } catch (BadInputException beyondReach) {
      section.note(String.valueOf(beyondReach.getMessage()));
    }
  }

  private static List<Entry> coordinates(List<Root> roots) {
    return IntStream.range(0, roots.size())
        .mapToObj(
            at ->
                new Entry(
                    TableRow.numbered(at + 1), Place.WHOLE, roots.get(at).re(), roots.get(at).im()))
        .toList();
  }

  private static Chart map(List<Root> poles, List<Root> zeros) {
    Function<List<Root>, List<Chart.Point>> points =
        roots -> roots.stream().map(root -> new Chart.Point(root.re(), root.im(), "")).toList();
    List<Root> circle =
        IntStream.rangeClosed(0, 360)
            .mapToDouble(Math::toRadians)
            .mapToObj(angle -> new Root(Math.cos(angle), Math.sin(angle)))
            .toList();
    return new Chart(
            "Poles, and the zeros of the first path",
            Axis.linear("real part").range(-1.5, 1.5),
            Axis.linear("imaginary part").range(-1.5, 1.5))
        .square()
        .add(Style.CIRCLES, "zeros", points.apply(zeros))
        .add(Style.CROSSES, "poles", points.apply(poles))
        .add(Style.LINE, Meaning.GOAL, "unit circle", points.apply(circle));
  }

  /** Adds a design for each of several β. */
  public void addSweep(Optional<FilterMatrix> mismatched, Prominence prominence) {
    List<BetaSweep.Point> sweep = BetaSweep.of(plant, mismatched, band, backend);
    FindingsSection section =
        findings
            .section("sweep", "Sweep over β", prominence)
            .table(
                "designs",
                List.of(
                    BETA,
                    Quantity.decibels("gain", "gain"),
                    Quantity.of(
                        "taps",
                        Unit.NONE,
                        "length to -60 dB",
                        taps -> Double.isFinite(taps) ? Math.round(taps) + " taps" : "too long"),
                    Quantity.decibels("equalisation_error", "ripple"),
                    Quantity.decibels("cancellation", "cancellation"),
                    Quantity.decibels("mismatched_cancellation", "on the second plant")),
                sweep.stream()
                    .map(
                        point ->
                            new Entry(
                                TableRow.ofBeta(point.beta()),
                                Place.WHOLE,
                                point.beta(),
                                point.gainDb(),
                                length(point),
                                point.equalisationErrorDb(),
                                point.cancellationDb(),
                                point.mismatchedCancellationDb()))
                    .toList());
    section.chart(
        () ->
            trade(sweep, "Against gain", Axis.linear("largest gain, dB"), BetaSweep.Point::gainDb));
    section.chart(() -> trade(sweep, "Against length", Axis.log("taps"), PlantFindings::length));
  }

  private static double length(BetaSweep.Point point) {
    return point.taps() == 0 ? Double.POSITIVE_INFINITY : point.taps();
  }

  private static Chart trade(
      List<BetaSweep.Point> sweep, String title, Axis cost, ToDoubleFunction<BetaSweep.Point> x) {
    Chart chart = new Chart(title, cost, Axis.linear("dB"));
    BiConsumer<String, ToDoubleFunction<BetaSweep.Point>> series =
        (name, y) -> {
          if (sweep.stream().mapToDouble(y).anyMatch(Double::isFinite)) {
            chart.add(
                Style.LINE_WITH_DOTS,
                name,
                sweep.stream()
                    .map(
                        point ->
                            new Chart.Point(
                                x.applyAsDouble(point),
                                y.applyAsDouble(point),
                                "β = " + point.beta()))
                    .toList());
          }
        };
    series.accept("cancellation", BetaSweep.Point::cancellationDb);
    series.accept("ripple", BetaSweep.Point::equalisationErrorDb);
    series.accept("cancellation on the second plant", BetaSweep.Point::mismatchedCancellationDb);
    return chart;
  }
}
