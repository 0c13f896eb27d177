package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.internal.Contract;
import org.fastdecon.core.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * Kirkeby, Rubak and Farina, Eq. 18: H(k) = [CᴴC + β|B|²I]⁻¹CᴴA in each bin, transformed back and
 * shifted cyclically by the modelling delay.
 */
public final class FastDeconvolution {
  private final int taps;
  private int delay;
  private double beta;
  private DoubleUnaryOperator shape = hertz -> 1;
  private @Nullable FilterMatrix target;

  private FastDeconvolution(int taps) {
    this.taps = taps;
    this.delay = taps / 2;
  }

  /** Starts a design of filters of any length. */
  public static FastDeconvolution withTaps(int taps) {
    Require.that(taps > 0, "a filter needs at least one tap, not %d", taps);
    return new FastDeconvolution(taps);
  }

  /** Sets the gain factor β. */
  public FastDeconvolution beta(double beta) {
    this.beta = beta;
    return this;
  }

  /** Sets the shape factor: |B| as a function of the frequency in hertz. */
  public FastDeconvolution shape(DoubleUnaryOperator magnitude) {
    this.shape = magnitude;
    return this;
  }

  /** Sets the modelling delay in samples. */
  public FastDeconvolution delay(int samples) {
    this.delay = samples;
    return this;
  }

  /** Sets the target matrix A, which is otherwise the identity. */
  public FastDeconvolution target(FilterMatrix target) {
    this.target = target;
    return this;
  }

  /** Designs the filters. */
  public Design design(FilterMatrix plant, Backend backend) {
    int longest = Math.max(taps, Math.max(plant.taps(), target == null ? 1 : target.taps()));
    int fftSize = Contract.fftSizeFor(longest);
    double[] betas = new double[fftSize / 2 + 1];
    Arrays.setAll(
        betas, bin -> beta * Math.pow(shape.applyAsDouble(bin * plant.sampleRate() / fftSize), 2));
    try (Spectra c = backend.spectra(plant, fftSize);
        Spectra a = target == null ? null : backend.spectra(target, fftSize);
        Spectra h = a == null ? backend.solve(c, betas) : backend.solve(c, a, betas)) {
      FilterMatrix filters = backend.filters(h, delay, taps).withSampleRate(plant.sampleRate());
      return new Design(filters, delay, beta, List.of());
    }
  }
}
