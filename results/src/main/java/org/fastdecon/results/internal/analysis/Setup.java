package org.fastdecon.results.internal.analysis;

import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.analysis.Reproduction;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.results.internal.figures.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Filters to be judged, and the terms on which they are.
 *
 * @param magnitude a factor on the target for each frequency in hertz, if there is one
 * @param givenBand null for each measure's usual band
 * @param atOwnLevel whether the filters may have been scaled, and so miss the target's level
 */
public record Setup(
    Wiring wiring,
    FilterMatrix filters,
    @Nullable FilterMatrix target,
    @Nullable DoubleUnaryOperator magnitude,
    @Nullable Band givenBand,
    boolean atOwnLevel,
    Backend backend) {
  /** The band of the figures that are taken bin by bin, unless one is given. */
  public static final Band USUAL_BAND = new Band(200, 8000);

  /** Tells whether the microphones are seats, at each of which the same should be heard. */
  public boolean hasSeats() {
    return target == null
        && wiring != Wiring.BY_PATH
        && (wiring != Wiring.MATRIX || filters.inputs() == 1);
  }

  int signals() {
    return wiring.mixes() ? filters.inputs() : filters.paths();
  }

  /** Returns the filters of one signal. */
  FilterMatrix filtersOf(int signal) {
    return wiring.mixes() ? Blocks.column(filters, signal) : PerChannel.channel(filters, signal);
  }

  /** Returns such words as "signal 2", or none if there is only one. */
  String channel(int signal) {
    return signals() == 1 ? "" : noun() + " " + (signal + 1);
  }

  String pair(int first, int second) {
    return noun() + "s " + (first + 1) + " and " + (second + 1);
  }

  private String noun() {
    return wiring.mixes() ? "signal" : "channel";
  }

  Band band() {
    return bandOr(USUAL_BAND);
  }

  Band bandOr(Band usual) {
    return givenBand == null ? usual : givenBand;
  }

  String bandInWords() {
    return TableRow.of(new Band(band().lowHz(), Math.min(band().highHz(), sampleRate() / 2)))
        .label();
  }

  double sampleRate() {
    return filters.sampleRate();
  }

  DoubleUnaryOperator shape() {
    return magnitude == null ? hertz -> 1 : magnitude;
  }

  Reproduction reproduction(FilterMatrix plant, FilterMatrix feeding, FilterMatrix aim) {
    Reproduction heard =
        magnitude == null
            ? Reproduction.of(plant, feeding, aim, backend)
            : Reproduction.of(plant, feeding, aim, magnitude, backend);
    double level = atOwnLevel ? heard.medianLevelDb(band()) : 0;
    return Double.isFinite(level) ? heard.atLevelDb(level) : heard;
  }

  Listening listening(Circuit circuit, FilterMatrix feeding) {
    return Listening.of(circuit.plant(), feeding, circuit.target(), shape(), backend);
  }
}
