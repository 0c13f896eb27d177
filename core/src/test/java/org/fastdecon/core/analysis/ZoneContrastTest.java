package org.fastdecon.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.zones.SoundZones;
import org.junit.jupiter.api.Test;

class ZoneContrastTest {
  @Test
  void theCurvesAreTheEnergiesAndBrightOverDark() {
    FilterMatrix plant = FilterMatrix.ofChannels(1, List.of(new double[] {0.1}, new double[] {10}));
    SoundZones zones = SoundZones.of(List.of(1), List.of(0));

    try (Backend cpu = Backends.open("cpu")) {
      ZoneContrast contrast = ZoneContrast.of(plant, FilterMatrix.of(1), zones, cpu);

      assertThat(contrast.brightDb().min(Band.ALL)).isCloseTo(20, within(1e-9));
      assertThat(contrast.darkDb().max(Band.ALL)).isCloseTo(-20, within(1e-9));
      assertThat(contrast.contrastDb().min(Band.ALL)).isCloseTo(40, within(1e-9));
    }
  }
}
