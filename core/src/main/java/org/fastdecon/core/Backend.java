package org.fastdecon.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.SpectralNorm;

/**
 * The few coarse operations on which every method is built. Their data stays on the device from
 * {@code upload} to {@code download}; the caller closes each result.
 *
 * <p>An operation may return before the device has finished it. Arguments that do not fit raise
 * {@link BadInputException}, and faults of the device {@link DeviceException}. A kernel first
 * solves a small problem with a known answer; if it fails that, the operation raises {@link
 * UnfitDeviceException}.
 *
 * <p>fastdecon's own backends are thread-safe. Threads may share a backend and its data, and may
 * each use a {@link Convolver} of it. On an OpenCL or CUDA backend their calls take turns, so give
 * a thread that must not wait a backend of its own. fastdecon calls a backend that you implement
 * from one thread at a time.
 */
public interface Backend extends AutoCloseable {
  /** Returns the device on which this backend computes. */
  Device device();

  /** Returns the precision in which this backend computes. */
  Precision precision();

  /**
   * Copies filters to the device. While the result is open, the same filters need not cross again.
   * That also holds for the whole of some open signals that were downloaded.
   */
  Signals upload(FilterMatrix filters);

  /** Copies spectra to the device. */
  Spectra upload(SpectrumMatrix spectra);

  /**
   * Shifts each signal cyclically to the right by {@code shift} samples, which may be negative, and
   * copies its first {@code taps} samples to the host. Signals have no rate, so the result is
   * marked 48 kHz.
   */
  FilterMatrix download(Signals signals, int shift, int taps);

  /** Copies spectra to the host. */
  SpectrumMatrix download(Spectra spectra);

  /**
   * Returns the unnormalised DFT X(k) = Σ x(n)·exp(−i2πkn/N) for k = 0 … N/2.
   *
   * @param fftSize N: a power of two from 2 to 2²², to which the signals are padded with zeros
   */
  Spectra forward(Signals signals, int fftSize);

  /**
   * Undoes {@link #forward}, with the factor 1/N. The imaginary parts of the first and the last bin
   * are ignored.
   */
  Signals inverse(Spectra spectra);

  /**
   * Returns H = (CᴴC + βI)⁻¹CᴴA in each bin. For a plant with fewer outputs than inputs, β = 0
   * gives the limit β → 0: the solution of least norm.
   *
   * <p>Let κ = √((σ₁² + β)/(σₙ² + β)), σₙ being the least of the plant's n = min(R, S) singular
   * values. A bin may be solved by the normal equations, whose error grows as εκ², only while κ² ≤
   * 2¹⁷n in double and κ² ≤ 2⁹n in single precision. Beyond that it must be as accurate as QR.
   *
   * @param plant C, R × S, up to 128 × 128
   * @param target A, R × T
   * @param beta a finite β ≥ 0 for each bin
   * @throws SingularBinException for a bin in which no digit of H could be trusted: never while εκ
   *     ≤ 0.001/n, and always where C has a rank below n and β = 0
   */
  Spectra solve(Spectra plant, Spectra target, double[] beta);

  /**
   * Like {@link #solve(Spectra, Spectra, double[])} for the target A = I, which is never stored.
   */
  Spectra solve(Spectra plant, double[] beta);

  /** Returns the matrix product LR in each bin. */
  Spectra multiply(Spectra left, Spectra right);

  /** Returns the matrix product LᴴR in each bin. */
  Spectra multiplyAdjoint(Spectra left, Spectra right);

  /**
   * Returns the min(R, S) singular values of each bin as {@code [bin][index]}, largest first, each
   * within a small multiple of ε times the largest.
   */
  double[][] singularValues(Spectra spectra);

  /**
   * Returns only the largest singular value of each bin, to a small multiple of ε, which takes far
   * less work. The matrix may have any size. By default it is downloaded, and the host does the
   * work.
   */
  default double[] largestSingularValues(Spectra spectra) {
    SpectrumMatrix values = download(spectra);
    return SpectralNorm.inBins(values.outputs(), values.inputs(), values.bins(), values::path);
  }

  /**
   * Like {@link #largestSingularValues}, where only the peak of all bins and the named bins matter.
   * Any other bin may get a value that is too low.
   */
  default double[] peakSingularValues(Spectra spectra, IntPredicate named) {
    return largestSingularValues(spectra);
  }

  /** Returns signals that are made from pieces of others. By default the host makes them. */
  default Signals splice(Signals signals, Splice splice) {
    splice.requireFits(signals);
    return upload(splice.of(download(signals, 0, signals.length())));
  }

  /** Returns the largest magnitude of any path at each sample. By default the host finds it. */
  default double[] envelope(Signals signals) {
    return Envelopes.magnitude(download(signals, 0, signals.length()));
  }

  /** Returns Σx² over all paths at each sample. By default the host adds it up. */
  default double[] energy(Signals signals) {
    return Envelopes.energy(download(signals, 0, signals.length()));
  }

  /**
   * Returns Σ|X(k)|² over all paths, for each bin of {@link #forward}. By default the host adds it
   * up.
   */
  default double[] power(Signals signals, int fftSize) {
    try (Spectra spectra = forward(signals, fftSize)) {
      return download(spectra).power();
    }
  }

  /** Returns a convolver for throughput, with a block length of the backend's choosing. */
  Convolver convolver(FilterMatrix filters);

  /** Returns a convolver for low latency, with blocks of the given length, which may be any. */
  Convolver convolver(FilterMatrix filters, int blockFrames);

  /**
   * Gets ready for a design or an analysis whose sizes are not known yet, as while its files are
   * read. It builds the code that most such jobs need, and may go on with that in the background.
   */
  default void warmUp() {}

  /** Waits until the device has finished every operation so far. */
  void finish();

  /** Releases the device and all data and convolvers on it, and ends the backend's threads. */
  @Override
  void close();

  /** Uploads filters and transforms them. */
  default Spectra spectra(FilterMatrix filters, int fftSize) {
    try (Signals signals = upload(filters)) {
      return forward(signals, fftSize);
    }
  }

  /** Transforms spectra back and downloads them, as {@link #download(Signals, int, int)} does. */
  default FilterMatrix filters(Spectra spectra, int shift, int taps) {
    try (Signals signals = inverse(spectra)) {
      return download(signals, shift, taps);
    }
  }

  /** Like {@link #filters}, but leaves the result on the device. */
  default Signals signals(Spectra spectra, int shift, int taps) {
    return upload(filters(spectra, shift, taps));
  }

  /**
   * Passes signals through matrices in series, and returns what leaves each of them. A stage pads
   * the signals to its transform's size, multiplies them from the left in each bin, transforms
   * back, and cuts them to their first length. A device can do all of that while the host waits
   * once.
   */
  default List<FilterMatrix> inSeries(FilterMatrix signals, List<Spectra> stages) {
    List<FilterMatrix> results = new ArrayList<>();
    FilterMatrix last = signals;
    for (Spectra stage : stages) {
      try (Spectra spectra = spectra(last, 2 * (stage.bins() - 1));
          Spectra product = multiply(stage, spectra)) {
        last = filters(product, 0, signals.taps());
      }
      results.add(last);
    }
    return results;
  }
}
