package org.fastdecon.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.Splice;
import org.fastdecon.core.Splice.Piece;
import org.fastdecon.core.spi.SpectralNorm;

/** Holds the operations that spare data a trip to the host against their definitions. */
public final class DeviceSummaries {
  private DeviceSummaries() {}

  public static void assertMatchTheirDefinitions(Backend backend) {
    double tolerance = 1000 * backend.precision().unitRoundoff();
    for (int[] shape : new int[][] {{1, 1, 1}, {2, 3, 61}, {16, 9, 200}, {9, 17, 33}}) {
      FilterMatrix noise = TestMatrices.noise(shape[0], shape[1], shape[2], shape[2]);
      try (Signals signals = backend.upload(noise);
          Spectra spectra = backend.forward(signals, 256)) {
        assertSplices(backend, noise, signals, tolerance);
        assertSums(backend, noise, signals, tolerance);
        assertSpectra(backend, signals, spectra, tolerance);
      }
    }
  }

  private static void assertSplices(
      Backend backend, FilterMatrix noise, Signals signals, double tolerance) {
    SplittableRandom random = new SplittableRandom(noise.paths());
    int length = noise.taps() + 40;
    double[][] expected = new double[35][length];
    Splice splice =
        new Splice(
            7,
            5,
            length,
            (output, input) -> {
              List<Piece> pieces = new ArrayList<>();
              for (int left = output % 4; left > 0; left--) {
                int channel = random.nextInt(noise.paths());
                int start = random.nextInt(noise.taps());
                int count = random.nextInt(noise.taps() - start + 1);
                int at = random.nextInt(length - count + 1);
                pieces.add(new Piece(channel, start, count, at));
                for (int n = 0; n < count; n++) {
                  expected[7 * input + output][at + n] +=
                      noise.tap(noise.outputOf(channel), noise.inputOf(channel), start + n);
                }
              }
              return pieces;
            });
    try (Signals spliced = backend.splice(signals, splice)) {
      assertThat(
              TestMatrices.error(
                  FilterMatrix.wrap(5, expected), backend.download(spliced, 0, length)))
          .isLessThan(tolerance);
    }
  }

  private static void assertSums(
      Backend backend, FilterMatrix noise, Signals signals, double tolerance) {
    double[] envelope = new double[noise.taps()];
    double[] energy = new double[noise.taps()];
    for (int path = 0; path < noise.paths(); path++) {
      double[] taps = noise.path(noise.outputOf(path), noise.inputOf(path));
      Arrays.setAll(envelope, n -> Math.max(envelope[n], Math.abs(taps[n])));
      Arrays.setAll(energy, n -> energy[n] + taps[n] * taps[n]);
    }
    assertClose(backend.envelope(signals), envelope, tolerance);
    assertClose(backend.energy(signals), energy, tolerance);
  }

  private static void assertSpectra(
      Backend backend, Signals signals, Spectra spectra, double tolerance) {
    SpectrumMatrix x = backend.download(spectra);
    double[] power = new double[x.bins()];
    for (int path = 0; path < x.paths(); path++) {
      double[] parts = x.path(x.outputOf(path), x.inputOf(path));
      Arrays.setAll(power, k -> power[k] + Math.pow(Math.hypot(parts[2 * k], parts[2 * k + 1]), 2));
    }
    assertClose(backend.power(signals, 256), power, tolerance);

    double[] largest = SpectralNorm.inBins(x.outputs(), x.inputs(), x.bins(), x::path);
    assertClose(backend.largestSingularValues(spectra), largest, tolerance);
    double[] some = backend.peakSingularValues(spectra, bin -> bin == 100);
    assertClose(
        new double[] {some[100], peak(some)},
        new double[] {largest[100], peak(largest)},
        tolerance);

    try (Signals cut = backend.signals(spectra, 70, 150)) {
      assertThat(backend.download(cut, 0, 150)).isEqualTo(backend.filters(spectra, 70, 150));
    }
  }

  private static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).containsExactly(expected, within(tolerance * peak(expected)));
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
