package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Curve;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Point;

/** Thins long curves for a chart, without losing a peak or a notch. */
record Plots(double sampleRate) {
  private static final double LOWEST_HZ = 20;
  private static final double STEP = Math.pow(2, 1.0 / 48);
  private static final int TIME_POINTS = 1200;
  private static final double FLOOR_DB = -140;

  Chart overFrequency(String title, Axis values) {
    return new Chart(
        title, Axis.log("Hz").range(Math.min(LOWEST_HZ, sampleRate / 200), sampleRate / 2), values);
  }

  Chart overTime(String title) {
    return new Chart(title, Axis.linear("ms"), Axis.linear("dB").range(FLOOR_DB, 0));
  }

  /** Returns the least and the greatest value in each 48th of an octave. */
  List<Point> points(Curve curve) {
    List<Point> points = new ArrayList<>();
    for (double low = Math.max(curve.binHz(), Math.min(LOWEST_HZ, sampleRate / 200));
        low < sampleRate / 2; ) {
      Band band = new Band(low, Math.max(low * STEP, low + curve.binHz()));
      double middle = Math.sqrt(band.lowHz() * band.highHz());
      boolean falling = curve.peakHz(band) < middle;
      points.add(new Point(low, falling ? curve.max(band) : curve.min(band), ""));
      points.add(new Point(middle, falling ? curve.min(band) : curve.max(band), ""));
      low = band.highHz();
    }
    return points;
  }

  /** Returns the level of a magnitude that is given for each frequency in hertz. */
  List<Point> points(DoubleUnaryOperator magnitude) {
    return Arrays.stream(new OctaveGrid(sampleRate).sampled(hertz -> hertz))
        .mapToObj(hertz -> new Point(hertz, Levels.amplitudeDb(magnitude.applyAsDouble(hertz)), ""))
        .toList();
  }

  /** Returns the greatest level in each short stretch of time. */
  List<Point> points(double[] levelsDb) {
    int stride = Math.max(1, levelsDb.length / TIME_POINTS);
    return IntStream.iterate(0, start -> start < levelsDb.length, start -> start + stride)
        .mapToObj(
            start ->
                new Point(
                    1000 * start / sampleRate,
                    Arrays.stream(levelsDb, start, Math.min(levelsDb.length, start + stride))
                        .reduce(FLOOR_DB, Math::max),
                    ""))
        .toList();
  }

  /** Returns a level line across a band. */
  List<Point> goal(Band band, double level) {
    return List.of(
        new Point(Math.max(band.lowHz(), LOWEST_HZ), level, ""),
        new Point(Math.min(band.highHz(), sampleRate / 2), level, ""));
  }
}
