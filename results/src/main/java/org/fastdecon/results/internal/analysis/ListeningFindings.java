package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.results.internal.figures.BeforeAndAfter;
import org.fastdecon.results.internal.figures.Fault;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;
import org.jspecify.annotations.Nullable;

/** Whether filters help a listener: smoothed figures before and after them, and the verdict. */
final class ListeningFindings {
  private static final Quantity CANCELLATION =
      Quantity.decibels("cancellation", "cancellation").rising();

  /** A range that gets less even by more than this is named. */
  private static final double NAMED_DB = 1;

  /** By more than this, it outweighs what the filters gain. */
  private static final double TOLERATED_DB = 2;

  /** Filters that keep sound away from some microphones pay for that with some colour. */
  private static final double TOLERATED_FOR_SEPARATION_DB = 3;

  private final Findings findings;
  private final FindingsSection section;
  private final Setup setup;
  private final List<Hearing> positions;
  private final Reach reach;

  /**
   * Starts the section.
   *
   * @param positions of which the first is the plant's own
   */
  ListeningFindings(Findings findings, Setup setup, List<Hearing> positions, Reach reach) {
    this.findings = findings;
    this.section = findings.section("listening", "Do the filters help?", Prominence.LEADS);
    this.setup = setup;
    this.positions = positions;
    this.reach = reach;
  }

  FindingsSection section() {
    return section;
  }

  /** Returns the cancellation of each signal. */
  Measure cancellation() {
    Band band = setup.bandOr(Listening.CANCELLATION_BAND);
    Measure measure = new Measure(CANCELLATION);
    for (Hearing heard : positions) {
      Hearing.Sides sides = heard.whole();
      measure.add(
          sides.change(heard.place(), side -> side.cancellationDb(band)),
          heard.signals().stream()
              .map(
                  at ->
                      sides.change(
                          heard.place().on(setup.channel(at)),
                          side -> side.cancellationDb(at, band)))
              .toList());
    }
    return measure;
  }

  /**
   * Adds the verdict and the figures behind it.
   *
   * @param separation the cancellation or the contrast, if the filters aim at one
   * @param matched the response against its target, if it is like enough to that to be timed by it
   * @param known faults that others have found
   */
  void add(@Nullable Measure separation, @Nullable Reproduction matched, List<Fault> known) {
    Evenness evenness = new Evenness(positions, reach);
    SharedBass sums = new SharedBass(setup, positions, reach);
    Faults ofSignals = new Faults(setup, positions.get(0), reach);
    double toleratedDb = separation == null ? TOLERATED_DB : TOLERATED_FOR_SEPARATION_DB;

    List<Fault> grave =
        Stream.of(ofSignals.find(matched), sums.faults(), known).flatMap(List::stream).toList();
    List<Fault> lost = ofSignals.lostRanges();
    Stream.concat(grave.stream(), lost.stream()).forEach(findings::add);
    List<String> harms = new ArrayList<>(grave.stream().map(Fault::words).toList());
    harms.addAll(evenness.harms(toleratedDb));
    lost.forEach(fault -> harms.add(fault.words()));
    new Conclusion(
            separation == null ? evenness.overall() : separation, harms, positions.size() > 1)
        .addTo(section);

    List<String> prices = new ArrayList<>(evenness.harms(NAMED_DB));
    if (separation != null) {
      // The ranges end where the loudspeakers do, so the whole band can lose more than any of them.
      Measure overall = evenness.overall();
      overall
          .least()
          .filter(least -> least.gain(overall.quantity()) < -toleratedDb)
          .ifPresent(least -> prices.add("over the whole band, " + overall.inWords(least)));
    }
    if (harms.isEmpty() && !prices.isEmpty()) {
      section.say("The price is that " + String.join(", and ", prices) + ".");
    }
    if (separation == null || !prices.isEmpty()) {
      section.say(reach.inWords());
    }
    if (separation != null) {
      separation.addRows(section, true, Measure.CHANCE_DB);
    }
    evenness.overall().addRows(section, true, separation == null ? Measure.CHANCE_DB : toleratedDb);
    evenness.addRanges(section, separation == null, toleratedDb);
    sums.addRows(section);
    addPreEcho();
    ListeningCharts charts = new ListeningCharts(setup, positions, reach);
    charts.addTo(section, separation != null);
  }

  private void addPreEcho() {
    List<BeforeAndAfter> changes =
        positions.stream()
            .flatMap(heard -> heard.paths().stream())
            .map(path -> path.change(HeardPath::preEchoDb))
            .toList();
    addWorst(
        Quantity.decibels("pre_echo", "early energy"),
        "pre-echo: the share that comes over 5 ms before the direct sound, at its worst",
        changes.stream().map(change -> new PlacedValue(change.place(), change.after())).toList());
    addWorst(
        Quantity.decibels("measured_pre_echo", "early energy before"),
        "the measurement's own, such as its noise",
        changes.stream().map(change -> new PlacedValue(change.place(), change.before())).toList());
  }

  private void addWorst(Quantity quantity, String remark, List<PlacedValue> readings) {
    section.figure(quantity, quantity.worst(readings), remark, readings);
  }
}
