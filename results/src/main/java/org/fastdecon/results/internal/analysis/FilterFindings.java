package org.fastdecon.results.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.spectral.internal.OnDevice;
import org.fastdecon.core.zones.SoundZones;
import org.fastdecon.results.internal.figures.Findings;
import org.fastdecon.results.internal.figures.FindingsSection;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;
import org.jspecify.annotations.Nullable;

/** Tries filters at every position, and decides which of the figures tell their story. */
public final class FilterFindings {
  /**
   * What is known of the filters' design.
   *
   * @param inverts whether they aim at the target in every bin, as all designs with a β do
   * @param boundBeta the β of a design to which 1/(2√β) applies, and else NaN
   */
  public record Origin(boolean inverts, double boundBeta, @Nullable GainLimit limit) {}

  private final Findings findings;
  private final Setup setup;
  private final Origin origin;
  private final List<Position> positions;
  private final FilterMatrix matrix;

  /**
   * Puts the filters on the device.
   *
   * @param positions of which the first is the plant's own
   */
  public FilterFindings(
      Findings findings, Setup setup, Origin origin, List<Position> positions, OnDevice device) {
    this.findings = findings;
    this.setup = setup;
    this.origin = origin;
    this.positions = positions;
    matrix = setup.wiring().filterMatrix(setup.filters());
    device.keep(matrix);
  }

  /** Judges the filters by the contrast between two zones. */
  public Story addZones(SoundZones zones, @Nullable Position second) {
    List<Position> all = Stream.concat(positions.stream(), Stream.ofNullable(second)).toList();
    ZoneFindings ofZones = new ZoneFindings(setup, matrix, zones, all);
    CostFindings costs = new CostFindings(setup, plant(), matrix, origin.limit);
    Reach reach = new Reach(setup, positions.get(0).only(zones.bright()).plant());
    ListeningFindings listening =
        new ListeningFindings(findings, setup, ofZones.inBrightZone(), reach);
    listening.add(ofZones.contrast(), null, costs.faults());
    listening.section().note("before is a delay-and-sum beam");
    costs.addTo(listening.section(), ofZones.filterMagnitudeDb());
    ofZones.addTo(findings, origin.limit);
    costs.addDynamicRange(findings, Prominence.HIDDEN, Double.NaN);
    return new Story("Sound zones", Prominence.HIDDEN);
  }

  /**
   * Judges the filters against their target.
   *
   * @param together the plant, or as many of a room's seats as fit into one matrix
   * @param whole the same as one matrix
   */
  public Story addReproduction(
      FilterMatrix together, FilterMatrix whole, @Nullable Position second) {
    FilterMatrix target = setup.wiring().targetMatrix(together, setup.signals(), setup.target());
    // This comes first, as it checks that plant, filters and target fit each other.
    Reproduction heard = setup.reproduction(whole, matrix, target);
    boolean cancels = setup.wiring() == Wiring.MATRIX && heard.separates();
    ExactFindings exact = new ExactFindings(setup, heard);
    CancelledBand cancelled = cancels ? new CancelledBand() : null;

    boolean holdsEverySeat = together.outputs() == plant().outputs();
    if (holdsEverySeat) {
      exact.addOwn(positions.get(0));
    }
    List<Hearing> hearings = new ArrayList<>();
    for (Position position : positions) {
      hearings.add(
          hear(position, hearings.isEmpty() && holdsEverySeat ? heard : null, exact, cancelled));
    }
    if (second != null) {
      Reproduction moved =
          setup.reproduction(setup.wiring().plantMatrix(second.plant()), matrix, target);
      exact.addSecondPlant(moved);
      hearings.add(hear(second, moved, exact, cancelled));
    }

    boolean telling = exact.areTelling(cancels || origin.inverts);
    CostFindings costs = new CostFindings(setup, plant(), matrix, origin.limit);
    Reach reach = new Reach(setup, plant());
    ListeningFindings listening = new ListeningFindings(findings, setup, hearings, reach);
    FindingsSection lead = listening.section();
    if (cancels) {
      lead.chart(
          () -> new ListeningCharts(setup, hearings, reach).cancellation(CancelledBand.USEFUL_DB));
    }
    boolean timed = cancels || setup.target() != null || exact.haveClearArrivals();
    listening.add(cancels ? listening.cancellation() : null, timed ? heard : null, costs.faults());
    if (cancelled != null) {
      cancelled.addTo(lead);
    }
    if (setup.wiring() == Wiring.SHARED) {
      lead.note("each signal is judged at every microphone; before is its main loudspeaker alone");
    }
    costs.addTo(lead, costs.peakGainDb());
    if (!telling) {
      lead.chart(costs::gainChart);
    }
    Prominence details = telling ? Prominence.FOLDED : Prominence.HIDDEN;
    exact.addReproduction(findings, telling ? Prominence.LEADS : Prominence.HIDDEN);
    exact.addTime(findings, details, costs.decays());
    costs.addDynamicRange(findings, details, origin.boundBeta);
    return new Story(
        cancels ? "Crosstalk canceller" : telling ? "Inverse filters" : "Room correction", details);
  }

  /**
   * Listens at a position.
   *
   * @param known the response of all its circuits, if its exact figures have been taken
   */
  private Hearing hear(
      Position position,
      @Nullable Reproduction known,
      ExactFindings exact,
      @Nullable CancelledBand cancelled) {
    Hearing hearing = new Hearing(setup, position);
    for (Circuit circuit :
        setup.wiring().circuits(position.plant(), setup.filters(), setup.target())) {
      Reproduction response = known;
      if (response == null) {
        response = setup.reproduction(circuit.plant(), circuit.filters(), circuit.target());
        exact.add(position, circuit, response);
      }
      boolean isOfCircuit = known == null || setup.wiring().mixes();
      hearing.add(
          circuit,
          isOfCircuit
              ? response.listening(setup.backend())
              : setup.listening(circuit, circuit.filters()));
      if (cancelled != null) {
        cancelled.add(
            hearing, exact.areTelling(true) ? response.cancellationDb() : null, setup.sampleRate());
      }
    }
    return hearing;
  }

  private FilterMatrix plant() {
    return positions.get(0).plant();
  }
}
