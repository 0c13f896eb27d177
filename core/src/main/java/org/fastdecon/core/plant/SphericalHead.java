package org.fastdecon.core.plant;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.hipparchus.complex.Complex;

/**
 * A head as a rigid sphere, with point sources in its horizontal plane: Kirkeby, Rubak and Farina,
 * Section VI. Lengths are in metres, and angles in degrees from straight ahead, left positive. A
 * head never changes; each setting returns a new one.
 */
public final class SphericalHead {
  private static final double SPEED_OF_SOUND = 343;
  private static final int MOST_TERMS = 20_000;
  private static final double MOST_RADIUS = 1;
  private static final double MOST_RATE = 1e6;

  /** Responses are faded out over the top of the band, without which they would ring for ever. */
  private static final double FADE_SHARE = 0.1;

  /** Taps on either side of the sound, for the ringing of that fade. */
  private static final int MARGIN = 96;

  private final double radius;
  private final double earAngle;
  private final double distance;

  private SphericalHead(double radius, double earAngle, double distance) {
    this.radius = radius;
    this.earAngle = earAngle;
    this.distance = distance;
  }

  /** Returns the paper's head: a radius of 7 cm, ears at ±100°, and loudspeakers 0.5 m away. */
  public static SphericalHead standard() {
    return new SphericalHead(0.07, 100, 0.5);
  }

  /** Sets the radius. */
  public SphericalHead radius(double metres) {
    Require.that(
        metres > 0 && metres <= MOST_RADIUS,
        "a head's radius must lie between 0 and %.0f m, not %s",
        MOST_RADIUS,
        metres);
    return new SphericalHead(metres, earAngle, distance);
  }

  /** Sets how far round each ear is. */
  public SphericalHead earAngle(double degrees) {
    Require.that(
        degrees > 0 && degrees < 180, "the ears must lie between 0° and 180°, not at %s°", degrees);
    return new SphericalHead(radius, degrees, distance);
  }

  /** Sets the distance from the head's centre to the loudspeakers. */
  public SphericalHead distance(double metres) {
    return new SphericalHead(radius, earAngle, metres);
  }

  /** Returns the pressure at an angle from the source, against that at the centre with no head. */
  public double magnitude(double incidenceDegrees, double hertz) {
    return pressure(incidenceDegrees, hertz).norm();
  }

  /**
   * Returns the responses at the left and the right ear, flat up to 90% of the Nyquist frequency.
   */
  public FilterMatrix plant(double sampleRate, double[] azimuths, Backend backend) {
    return plant(
        sampleRate,
        azimuths,
        share -> Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (1 - share) / FADE_SHARE)), 2),
        backend);
  }

  /** Returns the responses to the Hanning pulse {0.5, 1, 0.5}, as the paper has them. */
  public FilterMatrix hanningPlant(double sampleRate, double[] azimuths, Backend backend) {
    return plant(sampleRate, azimuths, share -> 1 + Math.cos(Math.PI * share), backend);
  }

  private FilterMatrix plant(
      double sampleRate, double[] azimuths, DoubleUnaryOperator window, Backend backend) {
    Require.that(
        sampleRate > 0 && sampleRate <= MOST_RATE,
        "the sample rate must lie between 0 and %.0f Hz, not %s",
        MOST_RATE,
        sampleRate);
    Require.that(
        azimuths.length > 0 && Arrays.stream(azimuths).allMatch(Double::isFinite),
        "the head needs at least one loudspeaker, at a finite angle");
    double crossing = radius / SPEED_OF_SOUND * sampleRate;
    int centre = MARGIN + (int) crossing;
    int size = Contract.fftSizeFor(2 * MARGIN + (int) (12 * crossing));
    SpectrumMatrix spectra = new SpectrumMatrix(2, azimuths.length, size / 2 + 1);
    for (int path = 0; path < spectra.paths(); path++) {
      double incidence = azimuths[path / 2] - (path % 2 == 0 ? earAngle : -earAngle);
      for (int bin = 0; bin < spectra.bins(); bin++) {
        Complex value =
            pressure(incidence, bin * sampleRate / size)
                .multiply(window.applyAsDouble(2.0 * bin / size));
        spectra.set(bin, path % 2, path / 2, value.getReal(), value.getImaginary());
      }
    }
    try (Spectra uploaded = backend.upload(spectra)) {
      return backend.filters(uploaded, centre, size).withSampleRate(sampleRate);
    }
  }

  /**
   * Sums −(ρ/μ)·exp(−iμρ)·Σ (2m + 1)Pₘ(cos θ)hₘ(μρ)/hₘ′(μ), with μ = ka and ρ = r/a. The Hankel
   * functions overflow, so only their ratios hₘ/hₘ₋₁ are carried. The result is conjugated, as the
   * DFT's time runs the other way.
   */
  private Complex pressure(double incidenceDegrees, double hertz) {
    Require.that(
        distance >= 1.1 * radius && Double.isFinite(distance),
        "loudspeakers %s m away are too near a head with a radius of %s m",
        distance,
        radius);
    double mu = Math.max(1e-9, 2 * Math.PI * hertz * radius / SPEED_OF_SOUND);
    double cosine = Math.cos(Math.toRadians(incidenceDegrees));
    Complex onSphere = Complex.MINUS_I;
    Complex atSource = Complex.MINUS_I;
    Complex decay = Complex.ONE;
    Complex sum = Complex.ZERO;
    double legendre = 1;
    double previous = 0;
    for (int m = 0; m < MOST_TERMS && decay.norm() > 1e-18; m++) {
      sum =
          sum.add(
              decay
                  .multiply((2 * m + 1) * legendre)
                  .divide(onSphere.reciprocal().multiply(mu).subtract(m + 1.0)));
      onSphere = onSphere.reciprocal().negate().add((2 * m + 1) / mu);
      atSource = atSource.reciprocal().negate().add((2 * m + 1) / (mu * distance / radius));
      decay = decay.multiply(atSource).divide(onSphere);
      double next = ((2 * m + 1) * cosine * legendre - m * previous) / (m + 1);
      previous = legendre;
      legendre = next;
    }
    return sum.multiply(new Complex(-Math.cos(mu), Math.sin(mu))).conjugate();
  }
}
