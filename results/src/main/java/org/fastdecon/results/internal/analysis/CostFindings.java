package org.fastdecon.results.internal.analysis;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.DynamicRange;
import org.fastdecon.core.analysis.internal.Levels;
import org.fastdecon.core.design.FilterLevels;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.Fault;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.PlacedValue;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.Unit;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart;
import org.fastdecon.results.internal.html.Chart.Meaning;
import org.fastdecon.results.internal.html.Chart.Style;
import org.jspecify.annotations.Nullable;

/** What filters cost in use: headroom, boost and delay. */
final class CostFindings {
  private static final Quantity DELAY =
      Quantity.whole("delay", Unit.SAMPLES, "the filters' own delay");

  /** A filter of finite length overshoots the bound from β a little between its design's bins. */
  private static final double OVERSHOOT_DB = 1;

  private final Setup setup;
  private final DynamicRange range;
  private final FilterLevels levels;
  private final List<Decay> decays;
  private final @Nullable GainLimit limit;
  private final double excessDb;

  /** Measures the filters, given as one matrix too. */
  CostFindings(Setup setup, FilterMatrix plant, FilterMatrix matrix, @Nullable GainLimit limit) {
    this.setup = setup;
    this.limit = limit;
    Backend backend = setup.backend();
    range = DynamicRange.of(matrix, backend);
    levels =
        setup.wiring().mixes()
            ? FilterLevels.of(plant, matrix, range, setup.shape(), backend)
            : FilterLevels.perChannel(plant, setup.filters(), setup.shape(), backend);
    decays =
        IntStream.range(0, setup.signals()).mapToObj(at -> Decay.of(setup.filtersOf(at))).toList();
    excessDb = limit == null ? Double.NaN : limit.excessDb(setup.filters(), backend);
  }

  List<Decay> decays() {
    return decays;
  }

  double peakGainDb() {
    return levels.peakGainDb();
  }

  List<Fault> faults() {
    return limit != null && excessDb > 0
        ? List.of(
            new Fault(
                "they exceed their " + limit.inWords() + " by " + Text.number(excessDb) + " dB",
                Faults.WORST_CHANGE))
        : List.of();
  }

  /**
   * Adds the costs to the section of the verdict.
   *
   * @param gainDb the filters' gain for the tone that they amplify most
   */
  void addTo(FindingsSection section, double gainDb) {
    double safeDb = Math.max(0, range.l1BoundDb());
    double turnDownDb = Math.min(safeDb, Math.max(0, gainDb));
    if (limit != null) {
      section
          .figure(Quantity.decibels("limit", ""), Levels.amplitudeDb(limit.flat()), null)
          .figure(Quantity.decibels("limit_excess", ""), excessDb, null);
      if (excessDb <= 0) {
        section.say("Every filter keeps the " + limit.inWords() + ".");
      }
    }
    section.say(headroom(turnDownDb, safeDb));
    List<PlacedValue> delays =
        IntStream.range(0, decays.size())
            .mapToObj(
                at -> new PlacedValue(Place.WHOLE.on(setup.channel(at)), decays.get(at).peakTap()))
            .toList();
    double delay = DELAY.worst(delays);
    section
        .figure(Quantity.decibels("turn_down", ""), turnDownDb, null)
        .figure(Quantity.decibels("peak_gain", ""), levels.peakGainDb(), null)
        .figure(Quantity.decibels("boost", "boost"), levels.boostDb(), "over the passband's gain")
        .figure(DELAY, delay, Text.number(1000 * delay / setup.sampleRate()) + " ms", delays);
  }

  private static String headroom(double turnDownDb, double safeDb) {
    String advice =
        tenths(turnDownDb).equals(tenths(0))
            ? "The music needs no turning down."
            : "Turn the music down by " + tenths(turnDownDb) + ".";
    return tenths(safeDb).equals(tenths(turnDownDb))
        ? advice
        : advice + " With " + tenths(safeDb) + " of headroom, not even a transient can clip.";
  }

  /** Rounds up, as less would clip, but not for a rounding error. */
  private static String tenths(double decibels) {
    return String.format(Locale.ROOT, "%.1f dB", Math.abs(Math.ceil(10 * decibels - 0.01)) / 10);
  }

  Chart gainChart() {
    Plots plots = new Plots(setup.sampleRate());
    return plots
        .overFrequency("The filters' gain", Axis.linear("dB"))
        .add(Style.LINE, Meaning.RESULT, "", plots.points(range.gainDb()));
  }

  /**
   * Adds Papadopoulos and Nelson's three estimates.
   *
   * @param beta that of a design to which 1/(2√β) applies, and else NaN
   */
  void addDynamicRange(Findings findings, Prominence prominence, double beta) {
    double boundDb = beta > 0 ? DynamicRange.betaBoundDb(beta) : Double.NaN;
    findings
        .section("dynamic_range", "Loss of dynamic range", prominence)
        .figure(
            Quantity.decibels("largest_gain", "by the largest singular value"),
            range.largestGainDb(),
            "at " + Text.number(range.gainDb().peakHz(Band.ALL)) + " Hz")
        .figure(
            Quantity.decibels("beta_bound", "by 1/(2√β)"),
            boundDb,
            range.largestGainDb() <= boundDb + OVERSHOOT_DB ? "" : null)
        .figure(
            Quantity.of(
                "l1_bound",
                Unit.NONE,
                "by the ℓ1 norm",
                value -> Text.decibels(Levels.amplitudeDb(value))),
            range.l1Bound(),
            String.format(Locale.ROOT, "a factor of %.4g", range.l1Bound()))
        .figure(Quantity.number("safe_scale", ""), range.safeScale(), null)
        .chart(this::gainChart);
  }
}
