package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Meaning;
import org.fastdecon.results.internal.html.Chart.Point;
import org.fastdecon.results.internal.html.Chart.Style;
import org.jspecify.annotations.Nullable;

/** The smoothed responses and cancellation, before and after the filters. */
record ListeningCharts(Setup setup, List<Hearing> positions, Reach reach) {
  private static final int MOST_CHARTS = 8;
  private static final int MOST_PATHS = 32;

  /** A chart of levels reaches no further than this under its top. */
  private static final double RANGE_DB = 40;

  /** Adds a chart for each position and signal, or one for filters that separate signals. */
  void addTo(FindingsSection section, boolean separates) {
    Hearing first = positions.get(0);
    if (separates) {
      section.chart(() -> levels(first.place(), first.paths()));
      return;
    }
    int charts = 0;
    for (Hearing heard : positions) {
      for (int signal : heard.signals()) {
        if (charts++ < MOST_CHARTS) {
          section.chart(() -> levels(heard.place().on(setup.channel(signal)), heard.paths(signal)));
        }
      }
    }
  }

  /** Returns the cancellation of the worst signal in each third of an octave. */
  static FrequencyCurve leastCancellation(Listening heard, List<Integer> signals) {
    List<FrequencyCurve> each = signals.stream().map(heard::cancellation).toList();
    double[] hertz = heard.cancellation().frequencies();
    return FrequencyCurve.through(
        hertz,
        Arrays.stream(hertz)
            .map(at -> each.stream().mapToDouble(curve -> decibels(curve, at)).min().orElse(0))
            .toArray());
  }

  Chart cancellation(double goalDb) {
    Plots plots = new Plots(setup.sampleRate());
    Chart chart =
        plots.overFrequency(
            "Smoothed cancellation of the worst signal", Axis.linear("dB").atLeast(-10));
    List<Integer> signals = positions.get(0).signals();
    Listening before = positions.get(0).whole().before();
    if (before != null) {
      chart.add(
          Style.LINE, Meaning.BEFORE, "before", points(leastCancellation(before, signals), 0));
    }
    for (Hearing heard : positions.subList(0, Math.min(MOST_CHARTS, positions.size()))) {
      chart.add(
          Style.LINE,
          heard == positions.get(0) ? Meaning.RESULT : Meaning.NAMED,
          heard.place().position(),
          points(leastCancellation(heard.whole().after(), signals), 0));
    }
    return chart.add(
        Style.DASHED, Meaning.GOAL, Text.number(goalDb) + " dB", plots.goal(Band.ALL, goalDb));
  }

  /** Each path is drawn against its own level, so that only the shapes differ. */
  private Chart levels(Place place, List<Hearing.Path> paths) {
    List<List<Point>> after = new ArrayList<>();
    List<List<Point>> before = new ArrayList<>();
    List<List<Point>> targets = new ArrayList<>();
    for (Hearing.Path path : paths) {
      Band band = reach.forUnevenness(path.signal());
      double top = points(path.after().target(), 0).stream().mapToDouble(Point::y).max().orElse(0);
      targets.add(points(path.after().target(), top));
      addIfHeard(after, path.after(), top, band);
      addIfHeard(before, path.before(), top, band);
    }
    DoubleSummaryStatistics range =
        Stream.of(mean(before), mean(after), mean(targets))
            .flatMap(List::stream)
            .mapToDouble(Point::y)
            .summaryStatistics();
    double top = 5 * Math.ceil(range.getMax() / 5 + 0.5);
    double bottom = Math.max(top - RANGE_DB, 5 * Math.floor(range.getMin() / 5 - 0.1));
    String title =
        "Smoothed response: "
            + place.position()
            + (place.channel().isEmpty() ? "" : ", " + place.channel());
    Chart chart =
        new Plots(setup.sampleRate()).overFrequency(title, Axis.linear("dB").range(bottom, top));
    if (after.size() > 1) {
      after.stream()
          .limit(MOST_PATHS)
          .forEach(each -> chart.add(Style.FAINT, Meaning.RESULT, "each by itself", each));
    }
    return chart
        .add(Style.LINE, Meaning.BEFORE, before.isEmpty() ? "" : "before", mean(before))
        .add(Style.LINE, Meaning.RESULT, after.isEmpty() ? "after: silent" : "after", mean(after))
        .add(Style.DASHED, Meaning.GOAL, "target", mean(targets));
  }

  private static void addIfHeard(
      List<List<Point>> curves, @Nullable HeardPath path, double topDb, Band band) {
    if (path != null && !path.isSilent()) {
      curves.add(points(path.level(), topDb + path.levelDb(band)));
    }
  }

  private static List<Point> mean(List<List<Point>> curves) {
    return IntStream.range(0, curves.isEmpty() ? 0 : curves.get(0).size())
        .mapToObj(
            at ->
                new Point(
                    curves.get(0).get(at).x(),
                    curves.stream().mapToDouble(curve -> curve.get(at).y()).average().orElseThrow(),
                    ""))
        .filter(point -> Double.isFinite(point.y()))
        .toList();
  }

  private static List<Point> points(FrequencyCurve curve, double zeroDb) {
    return Arrays.stream(curve.frequencies())
        .mapToObj(at -> new Point(at, decibels(curve, at) - zeroDb, ""))
        .toList();
  }

  private static double decibels(FrequencyCurve curve, double hertz) {
    return Levels.amplitudeDb(curve.applyAsDouble(hertz));
  }
}
