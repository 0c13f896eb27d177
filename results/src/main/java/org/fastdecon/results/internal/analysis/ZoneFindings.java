package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Curve;
import org.fastdecon.core.analysis.ZoneContrast;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Entry;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Meaning;
import org.fastdecon.results.internal.html.Chart.Style;
import org.jspecify.annotations.Nullable;

/** Schneider and Habets's measures of sound zones, beside those of a delay-and-sum beam. */
final class ZoneFindings {
  private static final Quantity CONTRAST = Quantity.decibels("contrast", "contrast").rising();
  private static final Quantity BASELINE =
      Quantity.decibels("baseline_contrast", "contrast of delay and sum").rising();
  private static final Quantity BRIGHT =
      Quantity.decibels("bright_energy", "bright-zone energy").rising();
  private static final Quantity MAGNITUDE =
      Quantity.decibels("filter_magnitude", "filter magnitude");

  private record Sides(ZoneContrast beam, ZoneContrast designed) {}

  private final Setup setup;
  private final List<Sides> sides = new ArrayList<>();
  private final List<Hearing> inBrightZone = new ArrayList<>();
  private final Measure contrast = new Measure(CONTRAST);
  private final Readings readings = new Readings();
  private final List<Entry> octaves = new ArrayList<>();

  ZoneFindings(Setup setup, FilterMatrix filters, SoundZones zones, List<Position> positions) {
    this.setup = setup;
    FilterMatrix first = positions.get(0).plant();
    FilterMatrix beam = zones.delayAndSum(first, 2 * first.taps(), first.taps());
    for (Position position : positions) {
      add(
          Place.at(position.name()),
          ZoneContrast.of(position.plant(), beam, zones, setup.backend()),
          ZoneContrast.of(position.plant(), filters, zones, setup.backend()));
      Position bright = position.only(zones.bright());
      Circuit circuit =
          new Circuit(0, bright.plant(), filters, beam, Blocks.defaultTarget(bright.plant(), 1));
      Hearing heard = new Hearing(setup, bright);
      heard.add(circuit, setup.listening(circuit, filters));
      inBrightZone.add(heard);
    }
  }

  private void add(Place place, ZoneContrast beam, ZoneContrast designed) {
    Band band = setup.band();
    sides.add(new Sides(beam, designed));
    contrast.add(
        place,
        List.of(new BeforeAndAfter(place, beam.contrastDb(band), designed.contrastDb(band))));
    readings
        .add(CONTRAST, place, designed.contrastDb(band))
        .add(BASELINE, place, beam.contrastDb(band))
        .add(BRIGHT, place, designed.brightDb(band));
    octaves.addAll(
        OctaveTables.entries(
            place,
            setup.sampleRate(),
            List.of(
                designed::contrastDb,
                beam::contrastDb,
                designed::brightDb,
                designed.filterMagnitudeDb()::max)));
  }

  Measure contrast() {
    return contrast;
  }

  List<Hearing> inBrightZone() {
    return inBrightZone;
  }

  /** Returns the largest gain to any loudspeaker at any frequency. */
  double filterMagnitudeDb() {
    return sides.get(0).designed.filterMagnitudeDb().max(Band.ALL);
  }

  void addTo(Findings findings, @Nullable GainLimit limit) {
    FindingsSection section =
        findings.section("zones", "Sound zones, from " + setup.bandInWords(), Prominence.LEADS);
    Stream.of(CONTRAST, BASELINE, BRIGHT).forEach(each -> readings.addTo(section, each, ""));
    Plots plots = new Plots(setup.sampleRate());
    section
        .figure(MAGNITUDE, filterMagnitudeDb(), "the largest at any frequency")
        .table("octaves", OctaveTables.columns(CONTRAST, BASELINE, BRIGHT, MAGNITUDE), octaves)
        .chart(() -> chart(plots, "Acoustic contrast", ZoneContrast::contrastDb))
        .chart(() -> chart(plots, "Energy in the bright zone", ZoneContrast::brightDb))
        .chart(
            () -> {
              Chart chart =
                  chart(plots, "Largest filter magnitude", ZoneContrast::filterMagnitudeDb);
              return limit == null
                  ? chart
                  : chart.add(Style.DASHED, Meaning.GOAL, "limit", plots.points(limit.magnitude()));
            });
  }

  private Chart chart(Plots plots, String title, Function<ZoneContrast, Curve> curve) {
    return plots
        .overFrequency(title, Axis.linear("dB"))
        .add(
            Style.LINE,
            Meaning.BEFORE,
            "delay and sum",
            plots.points(curve.apply(sides.get(0).beam)))
        .add(
            Style.LINE,
            Meaning.RESULT,
            "these filters",
            plots.points(curve.apply(sides.get(0).designed)));
  }
}
