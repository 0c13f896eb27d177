package org.fastdecon.external.internal;

import java.util.Arrays;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Matrix;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.Array.Shape;

/** fastdecon's matrices as the protocol's arrays, and back. The paths go row by row. */
final class Layouts {
  private Layouts() {}

  static Array vector(double[] values) {
    return new Array(Shape.real(values.length), place -> values[place]);
  }

  /** Returns (channels, frames). */
  static Array audio(double[][] channels) {
    int frames = channels[0].length;
    return new Array(
        Shape.real(channels.length, frames), place -> channels[place / frames][place % frames]);
  }

  /** Takes any array of two dimensions. */
  static double[][] rows(Array array) {
    double[][] rows = new double[array.size(0)][array.size(1)];
    for (int row = 0; row < rows.length; row++) {
      copy(array, row, rows[row]);
    }
    return rows;
  }

  /** Returns (outputs, inputs, taps). */
  static Array responses(FilterMatrix filters) {
    int inputs = filters.inputs();
    int taps = filters.taps();
    return new Array(
        Shape.real(filters.outputs(), inputs, taps),
        place -> filters.tap(place / taps / inputs, place / taps % inputs, place % taps));
  }

  /** Returns (paths, taps). */
  static Array signals(FilterMatrix filters) {
    return new Array(Shape.real(filters.paths(), filters.taps()), responses(filters).numbers());
  }

  /** Takes (outputs, inputs, taps) or (paths, taps). */
  static FilterMatrix filters(Array array, Matrix size) {
    return FilterMatrix.generate(
        size.outputs(),
        size.inputs(),
        array.shape().numbers() / size.paths(),
        (output, input, taps) -> copy(array, output * size.inputs() + input, taps));
  }

  /** Returns (paths, bins). */
  static Array byPath(SpectrumMatrix spectra) {
    int inputs = spectra.inputs();
    int length = 2 * spectra.bins();
    return new Array(
        Shape.complex(spectra.paths(), spectra.bins()),
        place -> spectra.path(place / length / inputs, place / length % inputs)[place % length]);
  }

  /** Takes (paths, bins). */
  static SpectrumMatrix fromPaths(Array array, Matrix size) {
    SpectrumMatrix spectra = new SpectrumMatrix(size.outputs(), size.inputs(), array.size(1));
    for (int path = 0; path < size.paths(); path++) {
      copy(array, path, spectra.path(path / size.inputs(), path % size.inputs()));
    }
    return spectra;
  }

  /** Returns (bins, outputs, inputs). */
  static Array byBin(SpectrumMatrix spectra) {
    int inputs = spectra.inputs();
    int paths = spectra.paths();
    return new Array(
        Shape.complex(spectra.bins(), spectra.outputs(), inputs),
        place -> {
          int path = place / 2 % paths;
          return spectra.path(path / inputs, path % inputs)[place / 2 / paths * 2 + place % 2];
        });
  }

  /** Takes (bins, outputs, inputs). */
  static SpectrumMatrix fromBins(Array array) {
    SpectrumMatrix spectra = new SpectrumMatrix(array.size(1), array.size(2), array.size(0));
    int place = 0;
    for (int bin = 0; bin < spectra.bins(); bin++) {
      for (int output = 0; output < spectra.outputs(); output++) {
        for (int input = 0; input < spectra.inputs(); input++, place += 2) {
          spectra.set(bin, output, input, array.at(place), array.at(place + 1));
        }
      }
    }
    return spectra;
  }

  private static void copy(Array array, int row, double[] into) {
    Arrays.setAll(into, place -> array.at(row * into.length + place));
  }
}
