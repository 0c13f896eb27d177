package org.fastdecon.core.room.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.hipparchus.complex.Complex;

/**
 * What the seats should hear of each main's signal in the bass: an impulse at that main's level,
 * when its direct sound arrives.
 *
 * <p>Where the main takes over, the two must be in phase, whatever its polarity and its own
 * crossovers. So the impulses get the sign and the small lag that fit the mains best in that range.
 * All mains share them, or the bass that their signals have in common would cancel.
 *
 * @param matrix seats × mains
 * @param margin the samples by which it is late, to leave room for a negative lag
 */
public record BassTarget(FilterMatrix matrix, int margin) {
  /** With the sign, this reaches any phase where the mains take over. */
  private static final double MOST_LAG_SECONDS = 0.002;

  /**
   * Builds the target.
   *
   * @param impulse the response of an ideal system that reaches as deep as this one
   */
  public static BassTarget of(List<RoomResponse> mains, double[] impulse) {
    FilterMatrix first = mains.get(0).positions();
    double rate = first.sampleRate();
    BassSpectrum spectrum = new BassSpectrum(BassBands.SHARED_HZ, BassBands.ALONE_HZ, rate);
    Complex[] sum = new Complex[spectrum.points()];
    Arrays.fill(sum, Complex.ZERO);
    int[][] direct = new int[mains.size()][first.outputs()];
    for (int main = 0; main < direct.length; main++) {
      for (int seat = 0; seat < first.outputs(); seat++) {
        double[] path = mains.get(main).positions().path(seat, 0);
        direct[main][seat] = Envelopes.directSound(path);
        Complex[] early =
            BassSpectrum.product(spectrum.of(path), spectrum.delay(-direct[main][seat]));
        Arrays.setAll(sum, point -> sum[point].add(early[point]));
      }
    }
    Complex[] ideal = spectrum.of(impulse);
    Arrays.setAll(sum, point -> sum[point].multiply(ideal[point].conjugate()));
    int margin = (int) (MOST_LAG_SECONDS * rate);
    int lag =
        IntStream.rangeClosed(-margin, margin)
            .boxed()
            .max(Comparator.comparingDouble(each -> Math.abs(correlation(spectrum, sum, each))))
            .orElseThrow();
    double sign = Math.copySign(1, correlation(spectrum, sum, lag));
    int last = Arrays.stream(direct).flatMapToInt(Arrays::stream).max().orElseThrow();
    FilterMatrix impulses =
        FilterMatrix.generate(
            first.outputs(),
            mains.size(),
            last + margin + lag + impulse.length,
            (seat, main, taps) -> {
              double level = sign * mains.get(main).magnitude();
              for (int tap = 0; tap < impulse.length; tap++) {
                taps[direct[main][seat] + margin + lag + tap] = level * impulse[tap];
              }
            });
    return new BassTarget(impulses.withSampleRate(rate), margin);
  }

  private static double correlation(BassSpectrum spectrum, Complex[] sum, int lag) {
    return Arrays.stream(BassSpectrum.product(sum, spectrum.delay(-lag)))
        .mapToDouble(Complex::getReal)
        .sum();
  }
}
