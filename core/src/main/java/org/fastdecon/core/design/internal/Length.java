package org.fastdecon.core.design.internal;

import java.util.OptionalInt;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * The filters' length and their modelling delay, in samples. The method chooses what is not given.
 *
 * @param floorDb the share of their energy that filters may lose to a chosen length
 */
public record Length(OptionalInt givenTaps, OptionalInt givenDelay, double floorDb) {
  public static final double DEFAULT_FLOOR_DB = -96;
  public static final Length CHOSEN = downTo(DEFAULT_FLOOR_DB);

  public static Length of(int taps) {
    Require.that(
        taps > 0 && taps <= Contract.MAX_FFT_SIZE,
        "a filter needs 1 to %d taps, not %d",
        Contract.MAX_FFT_SIZE,
        taps);
    return new Length(OptionalInt.of(taps), OptionalInt.empty(), DEFAULT_FLOOR_DB);
  }

  public static Length downTo(double floorDb) {
    Require.that(
        floorDb < 0 && floorDb >= -300,
        "the floor must lie between -300 and 0 dB, not %s",
        floorDb);
    return new Length(OptionalInt.empty(), OptionalInt.empty(), floorDb);
  }

  public Length withDelay(int samples) {
    Require.that(samples >= 0, "the delay cannot be negative, but is %d", samples);
    Require.that(
        samples <= 2 * Contract.MAX_FFT_SIZE,
        "a delay of %d cannot work with any filter and plant",
        samples);
    return new Length(givenTaps, OptionalInt.of(samples), floorDb);
  }

  public boolean hasTaps() {
    return givenTaps.isPresent();
  }

  public int taps() {
    return givenTaps.orElseThrow();
  }

  public boolean hasDelay() {
    return givenDelay.isPresent();
  }

  public int delay() {
    return givenDelay.orElseThrow();
  }
}
