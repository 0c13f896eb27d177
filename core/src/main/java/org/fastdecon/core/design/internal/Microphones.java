package org.fastdecon.core.design.internal;

import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.SoundZones;
import org.jspecify.annotations.Nullable;

/**
 * Whose errors count, and how much.
 *
 * @param others the plant as measured at further positions
 * @param darkWeight the weight of the squared error in the dark zone
 * @param perChannel whether each microphone hears its own channel alone
 */
public record Microphones(
    List<FilterMatrix> others, @Nullable SoundZones zones, double darkWeight, boolean perChannel) {
  public static final Microphones OF_PLANT = new Microphones(List.of(), null, 1, false);

  public Microphones {
    Require.that(zones == null || !perChannel, "`perChannel()` leaves no sound zones");
    Require.that(
        darkWeight > 0 && Double.isFinite(darkWeight),
        "`darkWeight()` must be positive, not %s",
        darkWeight);
  }

  public Microphones withOthers(List<FilterMatrix> next) {
    return new Microphones(List.copyOf(next), zones, darkWeight, perChannel);
  }

  public Microphones withZones(SoundZones next) {
    return new Microphones(others, next, darkWeight, perChannel);
  }

  public Microphones withDarkWeight(double next) {
    return new Microphones(others, zones, next, perChannel);
  }

  public Microphones withPerChannel(boolean next) {
    return new Microphones(others, zones, darkWeight, next);
  }

  /** Returns the further positions, each of the plant's size. */
  public List<FilterMatrix> positionsLike(FilterMatrix plant) {
    return others.stream().flatMap(each -> Blocks.positions(plant, each).stream()).toList();
  }
}
