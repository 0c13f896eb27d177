package org.fastdecon.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalSpectraTest {
  private static final double[] MAGNITUDES = {2, 3, 0.31, 0.29, 1};
  private static final int BINS = MAGNITUDES.length;

  /** Returns the magnitudes times a gain, with a phase that falls by a lag from bin to bin. */
  private static double[] spectrum(double gain, double lag) {
    double[] parts = new double[2 * BINS];
    for (int bin = 0; bin < BINS; bin++) {
      parts[2 * bin] = gain * MAGNITUDES[bin] * Math.cos(0.4 - lag * bin);
      parts[2 * bin + 1] = gain * MAGNITUDES[bin] * Math.sin(0.4 - lag * bin);
    }
    return parts;
  }

  @Test
  void theErrorIsWhatLeaksAndWhatDiffersFromTheShiftedTarget() {
    SignalSpectra spectra = new SignalSpectra(BINS);
    spectra.addWanted(spectrum(3, 0.9), spectrum(2, 0.2));
    assertThat(spectra.leaks()).isFalse();
    spectra.leaked[1] = 0.5;

    assertThat(spectra.leaks()).isTrue();
    assertThat(spectra.error(1, 1.5, 0.7)).isCloseTo(0.5, within(1e-12));
    assertThat(spectra.error(1, 0.5, 0.7 + Math.PI / 2)).isCloseTo(0.5 + 81 + 9, within(1e-12));
  }

  @Test
  void aSignalThatIsWantedNowhereDoesNotLeak() {
    SignalSpectra spectra = new SignalSpectra(BINS);
    spectra.leaked[1] = 0.5;

    assertThat(spectra.leaks()).isFalse();
  }

  @Test
  void theExtremesAreThoseOfThePathsWithinTheTargetsPassband() {
    SignalSpectra spectra = new SignalSpectra(BINS);
    spectra.addWanted(spectrum(6, 0), spectrum(2, 1));
    spectra.addWanted(spectrum(1, 0), spectrum(2, 2));

    assertThat(spectra.highest[2]).isCloseTo(9, within(1e-12));
    assertThat(spectra.lowest[2]).isCloseTo(0.25, within(1e-12));
    assertThat(spectra.inPassband(3)).isFalse();
    assertThat(spectra.phaseLag(3, 0)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"0.9, 0.2, 0.5", "10.2, 9.7, 0.3", "-20, -19.2, -1"})
  void theLagIsThatBeyondTheTargetsAndTheExpectedOne(double lag, double expected, double excess) {
    SignalSpectra spectra = new SignalSpectra(BINS);
    spectra.addWanted(spectrum(3, lag), spectrum(2, 0.2));

    assertThat(spectra.phaseLag(1, expected)).isCloseTo(excess, within(1e-12));
    assertThat(spectra.phaseLag(BINS - 1, expected)).isCloseTo(excess, within(1e-12));
  }

  @Test
  void silenceHasNoLag() {
    SignalSpectra spectra = new SignalSpectra(BINS);
    spectra.addWanted(spectrum(0, 0), spectrum(2, 0.2));

    assertThat(spectra.phaseLag(1, 0)).isNaN();
  }
}
