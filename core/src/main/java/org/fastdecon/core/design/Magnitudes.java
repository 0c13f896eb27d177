package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.spi.Require;

/** Magnitudes for each frequency in hertz, to serve as shape factors and targets. */
public final class Magnitudes {
  private Magnitudes() {}

  /** Returns |B| of the FIR filter with these taps. */
  public static DoubleUnaryOperator fir(double[] taps, double sampleRate) {
    Require.that(
        taps.length > 0 && Arrays.stream(taps).allMatch(Double::isFinite),
        "a filter needs finite coefficients");
    double[] kept = taps.clone();
    return hertz -> {
      double cos = Math.cos(2 * Math.PI * hertz / sampleRate);
      double sin = Math.sin(2 * Math.PI * hertz / sampleRate);
      double re = 0;
      double im = 0;
      for (double tap : kept) {
        double next = re * cos - im * sin + tap;
        im = re * sin + im * cos;
        re = next;
      }
      return Math.hypot(re, im);
    };
  }

  /** Returns |B| of a recursive filter; both polynomials are in z⁻¹, from the constant on. */
  public static DoubleUnaryOperator iir(
      double[] numerator, double[] denominator, double sampleRate) {
    DoubleUnaryOperator above = fir(numerator, sampleRate);
    DoubleUnaryOperator below = fir(denominator, sampleRate);
    return hertz -> {
      double magnitude = above.applyAsDouble(hertz) / below.applyAsDouble(hertz);
      if (!Double.isFinite(magnitude)) {
        throw new BadInputException(
            "the recursive filter has a pole on the unit circle, at " + hertz + " Hz");
      }
      return magnitude;
    };
  }

  /**
   * Returns the shape of Kirkeby, Rubak and Farina, Section VII: {@code low} up to the first
   * corner, 1 from the second to the third, {@code high} from the fourth, and straight on
   * logarithmic axes between them.
   */
  public static DoubleUnaryOperator band(double low, double high, double... cornersHz) {
    Require.that(
        low > 0 && high > 0 && cornersHz.length == 4,
        "a band shape needs two positive magnitudes and four corner frequencies");
    return FrequencyCurve.through(
        cornersHz, new double[] {20 * Math.log10(low), 0, 0, 20 * Math.log10(high)});
  }

  /**
   * Returns a Linkwitz-Riley band-pass: 24 dB an octave, and −6 dB at each edge. A low edge of 0 is
   * none.
   */
  public static DoubleUnaryOperator bandPass(double lowHz, double highHz) {
    Require.that(
        lowHz >= 0 && lowHz < highHz,
        "a band needs 0 ≤ low < high, not %s to %s Hz",
        lowHz,
        highHz);
    return hertz ->
        (lowHz == 0 ? 1 : 1 / (1 + Math.pow(lowHz / hertz, 4))) / (1 + Math.pow(hertz / highHz, 4));
  }
}
