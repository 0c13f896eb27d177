package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Curve;
import org.fastdecon.core.analysis.Decay;
import org.fastdecon.core.analysis.Echoes;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Entry;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.fastdecon.results.internal.figures.Place;
import org.fastdecon.results.internal.figures.Quantity;
import org.fastdecon.results.internal.figures.Unit;
import org.fastdecon.results.internal.html.Axis;
import org.fastdecon.results.internal.html.Chart.Meaning;
import org.fastdecon.results.internal.html.Chart.Style;

/** Each signal's response against its target, bin by bin and sample by sample. */
final class ExactFindings {
  private static final Quantity ERROR =
      Quantity.decibels("equalisation_error", "equalisation error");
  private static final Quantity CANCELLATION =
      Quantity.decibels("cancellation", "crosstalk cancellation").rising();
  private static final Quantity ENERGY_CANCELLATION =
      Quantity.decibels("energy_cancellation", "cancellation of the band's energy").rising();
  private static final Quantity RESIDUAL = Quantity.decibels("residual", "residual");
  private static final Quantity SECOND_CANCELLATION =
      Quantity.decibels("mismatched_cancellation", "cancellation on the second plant").rising();
  private static final Quantity SECOND_RESIDUAL =
      Quantity.decibels("mismatched_residual", "residual on the second plant");
  private static final Quantity SECOND_ERROR =
      Quantity.decibels("mismatched_equalisation_error", "equalisation error on the second plant");
  private static final Quantity LATENCY = Quantity.whole("latency", Unit.SAMPLES, "latency");
  private static final Quantity GROUP_DELAY =
      Quantity.of(
          "group_delay",
          Unit.MILLISECONDS,
          "largest further group delay",
          value -> Text.number(value) + " ms");
  private static final Quantity PRE_ECHO = Quantity.decibels("pre_echo", "pre-echo");
  private static final Quantity POST_ECHO = Quantity.decibels("post_echo", "post-echo");
  private static final Quantity TRUNCATION =
      Quantity.decibels("truncation", "level at the filters' ends");

  /** A response that misses its target by more has notches, and its worst bin says nothing. */
  private static final double NOTCH_DB = 12;

  /** A response whose echoes are this weak has one clear arrival. */
  private static final double FAINT_ECHO_DB = -20;

  private final Setup setup;
  private final Band band;
  private final Reproduction heard;
  private final Echoes echoes;
  private final Readings readings = new Readings();
  private final List<Entry> octaves = new ArrayList<>();
  private double secondResidualDb = Double.NaN;

  /** Starts with the response at the plant's own position. */
  ExactFindings(Setup setup, Reproduction heard) {
    this.setup = setup;
    this.band = setup.band();
    this.heard = heard;
    this.echoes = heard.echoes(setup.backend());
  }

  /** Takes the figures of that response. */
  void addOwn(Position position) {
    add(position, 0, heard, echoes);
  }

  /** Takes the figures of one circuit at a position. */
  void add(Position position, Circuit circuit, Reproduction response) {
    add(position, circuit.firstSignal(), response, response.echoes(setup.backend()));
  }

  private void add(Position position, int firstSignal, Reproduction response, Echoes inTime) {
    for (int signal : response.signals()) {
      Place place = Place.at(position.name()).on(setup.channel(firstSignal + signal));
      Reproduction own = response.signal(signal);
      Curve lowest = own.lowestDb();
      Curve highest = own.highestDb();
      Curve cancellation = own.cancellationDb();
      ToDoubleFunction<Band> error = within -> Math.max(highest.max(within), -lowest.min(within));
      readings
          .add(ERROR, place, error.applyAsDouble(band))
          .add(CANCELLATION, place, cancellation.min(band))
          .add(ENERGY_CANCELLATION, place, own.energyCancellationDb(band))
          .add(RESIDUAL, place, own.residualDb(band))
          .add(LATENCY, place, own.hasSilentSignal() ? Double.NaN : own.latency())
          .add(GROUP_DELAY, place, own.groupDelayMs().maxAbs(band))
          .add(PRE_ECHO, place, inTime.signal(signal).preEchoDb())
          .add(POST_ECHO, place, inTime.signal(signal).postEchoDb());
      octaves.addAll(
          OctaveTables.entries(place, setup.sampleRate(), List.of(error, cancellation::min)));
    }
  }

  void addSecondPlant(Reproduction response) {
    secondResidualDb = response.residualDb(band);
    for (int signal : response.signals()) {
      Place place = Place.WHOLE.on(setup.channel(signal));
      Reproduction own = response.signal(signal);
      readings
          .add(SECOND_CANCELLATION, place, own.cancellationDb().min(band))
          .add(SECOND_RESIDUAL, place, own.residualDb(band))
          .add(SECOND_ERROR, place, own.equalisationErrorDb(band));
    }
  }

  /**
   * Tells whether these figures say something of the filters, by their best signal.
   *
   * @param meantAsInverse whether the filters are known to aim at the target in every bin
   */
  boolean areTelling(boolean meantAsInverse) {
    double most = meantAsInverse ? NOTCH_DB : Reproduction.EQUALISATION_GOAL_DB;
    return readings.first(ERROR).stream().anyMatch(error -> error.value() <= most);
  }

  /** Tells whether every signal that sounds has one clear arrival, and so a latency and a sign. */
  boolean haveClearArrivals() {
    return Stream.of(PRE_ECHO, POST_ECHO)
        .flatMap(echo -> readings.first(echo).stream())
        .noneMatch(echo -> echo.value() > FAINT_ECHO_DB);
  }

  void addReproduction(Findings findings, Prominence prominence) {
    FindingsSection section =
        findings.section(
            "reproduction",
            "Reproduction, in its worst bin from " + setup.bandInWords(),
            prominence);
    readings.addTo(
        section,
        ERROR,
        remark(readings.shown(ERROR) <= Reproduction.EQUALISATION_GOAL_DB, "±1 dB"));
    readings.addTo(section, CANCELLATION, remarkOnCancellation());
    readings.addTo(section, ENERGY_CANCELLATION, "");
    readings.addTo(section, SECOND_CANCELLATION, "");
    section
        .figure(RESIDUAL, heard.residualDb(band), "", readings.of(RESIDUAL))
        .figure(SECOND_RESIDUAL, secondResidualDb, "", readings.of(SECOND_RESIDUAL));
    readings.addTo(section, SECOND_ERROR, "");
    Plots plots = new Plots(setup.sampleRate());
    section
        .figure(
            Quantity.decibels("level", "judged at a level of"),
            heard.levelDb(),
            heard.inverted() ? "and with its sign reversed" : "")
        .table("octaves", OctaveTables.columns(ERROR, CANCELLATION), octaves)
        .chart(
            () ->
                plots
                    .overFrequency("Level against the target", Axis.linear("dB").range(-18, 6))
                    .add(
                        Style.LINE,
                        Meaning.RESULT,
                        "highest and lowest path",
                        plots.points(heard.highestDb()))
                    .add(
                        Style.LINE,
                        Meaning.RESULT,
                        "highest and lowest path",
                        plots.points(heard.lowestDb()))
                    .add(
                        Style.DASHED,
                        Meaning.GOAL,
                        "goal",
                        plots.goal(band, Reproduction.EQUALISATION_GOAL_DB))
                    .add(
                        Style.DASHED,
                        Meaning.GOAL,
                        "goal",
                        plots.goal(band, -Reproduction.EQUALISATION_GOAL_DB)));
    if (!Double.isNaN(readings.shown(CANCELLATION))) {
      section.chart(
          () ->
              plots
                  .overFrequency("Crosstalk cancellation", Axis.linear("dB"))
                  .add(
                      Style.LINE,
                      Meaning.RESULT,
                      "worst signal",
                      plots.points(heard.cancellationDb()))
                  .add(
                      Style.DASHED,
                      Meaning.GOAL,
                      "goal",
                      plots.goal(band, Reproduction.CANCELLATION_GOAL_DB)));
    }
  }

  private String remarkOnCancellation() {
    double goal = Reproduction.CANCELLATION_GOAL_DB;
    if (readings.shown(CANCELLATION) >= goal) {
      return remark(true, "30 dB");
    }
    return CancelledBand.widestAbove(heard.cancellationDb(), goal, setup.sampleRate())
        .map(met -> "reaches the goal of 30 dB only " + Range.inWords(met))
        .orElse(remark(false, "30 dB"));
  }

  private static String remark(boolean met, String goal) {
    return (met ? "meets" : "misses") + " the goal of " + goal;
  }

  /** Adds the figures in time, given how each signal's filters decay. */
  void addTime(Findings findings, Prominence prominence, List<Decay> decays) {
    heard
        .signals()
        .forEach(
            at ->
                readings.add(
                    TRUNCATION, Place.WHOLE.on(setup.channel(at)), decays.get(at).truncationDb()));
    FindingsSection section = findings.section("time", "Time", prominence);
    readings.addTo(
        section, LATENCY, Text.number(1000 * readings.shown(LATENCY) / setup.sampleRate()) + " ms");
    readings.addTo(section, GROUP_DELAY, "from " + setup.bandInWords());
    Stream.of(PRE_ECHO, POST_ECHO, TRUNCATION).forEach(each -> readings.addTo(section, each, ""));
    Plots plots = new Plots(setup.sampleRate());
    // Scaled to the band: outside it the delay may be anything, and rounding noise should look
    // flat.
    double delayRange = Math.max(1, (int) Math.ceil(2 * readings.shown(GROUP_DELAY)));
    section
        .chart(
            () ->
                plots
                    .overTime("Response at the microphones")
                    .add(Style.LINE, Meaning.RESULT, "response", plots.points(echoes.responseDb()))
                    .add(Style.LINE, Meaning.ERROR, "error", plots.points(echoes.errorDb())))
        .chart(
            () ->
                plots
                    .overTime("Filters")
                    .add(
                        Style.LINE,
                        Meaning.RESULT,
                        "",
                        plots.points(Decay.of(setup.filters()).envelopeDb())))
        .chart(
            () ->
                plots
                    .overFrequency(
                        "Group delay beyond the latency",
                        Axis.linear("ms").range(-delayRange, delayRange))
                    .add(Style.LINE, Meaning.RESULT, "", plots.points(heard.groupDelayMs())));
  }
}
