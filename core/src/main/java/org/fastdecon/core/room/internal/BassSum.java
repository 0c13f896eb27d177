package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spectral.internal.OctaveGrid;
import org.fastdecon.core.spectral.internal.Passband;
import org.hipparchus.complex.Complex;

/**
 * What mains and subwoofers give together. Correcting each by itself bends the slopes of their
 * crossover, and can spoil a sum that was even.
 */
public final class BassSum {
  private static final int POINTS_PER_BAND = OctaveGrid.POINTS_PER_OCTAVE / 3;

  /** A sum with a wider span is shaped by the room's modes, and has no evenness to lose. */
  private static final double EVEN_DB = 6;

  private BassSum() {}

  /**
   * Returns by how much a filter for each loudspeaker widens the span of the sum's levels around
   * the target, as a mean over the positions. It is taken in thirds of an octave, up to an octave
   * above the subwoofers, and is 0 unless there are both mains and subwoofers.
   */
  public static double harmDb(
      List<RoomResponse> responses, FilterMatrix filters, DoubleUnaryOperator target) {
    List<Passband> subwoofers =
        responses.stream().filter(each -> !each.hasTreble()).map(RoomResponse::passband).toList();
    if (subwoofers.isEmpty() || subwoofers.size() == responses.size()) {
      return 0;
    }
    double lowHz = subwoofers.stream().mapToDouble(Passband::lowHz).min().orElseThrow();
    double highHz = 2 * subwoofers.stream().mapToDouble(Passband::highHz).max().orElseThrow();
    BassSpectrum spectrum =
        new BassSpectrum(lowHz, Math.min(highHz, filters.sampleRate() / 2), filters.sampleRate());
    double[] wanted = new double[spectrum.points()];
    Arrays.setAll(
        wanted,
        at ->
            target.applyAsDouble(lowHz * Math.pow(2, (double) at / OctaveGrid.POINTS_PER_OCTAVE)));
    List<Complex[]> gains =
        IntStream.range(0, responses.size())
            .mapToObj(at -> spectrum.of(filters.path(at, 0)))
            .toList();
    int positions = responses.get(0).positions().outputs();
    double harm = 0;
    for (int position = 0; position < positions; position++) {
      Complex[] before = new Complex[wanted.length];
      Arrays.fill(before, Complex.ZERO);
      Complex[] after = before.clone();
      for (int at = 0; at < responses.size(); at++) {
        Complex[] path = spectrum.of(responses.get(at).positions().path(position, 0));
        Complex[] filtered = BassSpectrum.product(gains.get(at), path);
        Arrays.setAll(before, point -> before[point].add(path[point]));
        Arrays.setAll(after, point -> after[point].add(filtered[point]));
      }
      double measured = spanDb(before, wanted);
      harm += measured <= EVEN_DB ? spanDb(after, wanted) - measured : 0;
    }
    return harm / positions;
  }

  private static double spanDb(Complex[] sum, double[] wanted) {
    DoubleSummaryStatistics powers = new DoubleSummaryStatistics();
    for (int first = 0; first + POINTS_PER_BAND <= sum.length; first += POINTS_PER_BAND) {
      powers.accept(
          IntStream.range(first, first + POINTS_PER_BAND)
              .mapToDouble(point -> Math.pow(sum[point].norm() / wanted[point], 2))
              .sum());
    }
    return 10 * Math.log10(powers.getMax() / powers.getMin());
  }
}
