package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.DeviceTrial;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.internal.HostFft;

/** Real forward transforms of noise. The output is {@code [transform][bin][re, im]}. */
public record Transform(int size, int count, Precision precision) implements Portable {
  public Transform {
    Values.requireSize("spectra", count * (size + 2.0));
  }

  /** Describes transforms whose headline figure is in single precision. */
  public Transform(int size, int count) {
    this(size, count, Precision.SINGLE);
  }

  @Override
  public Transform in(Precision other) {
    return new Transform(size, count, other);
  }

  @Override
  public Optional<Cost> cost(Precision precision) {
    return Optional.of(Cost.transforms(count, size, precision));
  }

  @Override
  public boolean startsOnDevice() {
    return true;
  }

  @Override
  public Map<String, Values> inputs() {
    return Map.of("signals", signals());
  }

  @Override
  public int outputSize() {
    return count * (size + 2);
  }

  @Override
  public Trial prepare(Backend backend) {
    FilterMatrix host = signals().toFilters(count, 1);
    double[][] paths = new double[count][];
    Arrays.setAll(paths, path -> host.path(path, 0));
    return new DeviceTrial(
        backend,
        () -> {
          // A matrix that is on the device already would not be copied again.
          Signals signals = backend.upload(FilterMatrix.wrap(1, paths));
          return new DeviceTrial.Uploaded(() -> backend.forward(signals, size), signals::close);
        },
        spectra ->
            check(
                new Values(outputSize(), i -> spectra.path(i / (size + 2), 0)[i % (size + 2)]),
                backend.precision()));
  }

  /**
   * The transform is linear, so a sum of all spectra with random signs must be the transform of
   * that sum of the signals. In the 2-norm each may be off by about 7ε·log₂N (Higham, Accuracy and
   * Stability of Numerical Algorithms, Theorem 24.2), and the sums add ε√count.
   */
  @Override
  public OutputCheck check(Values output, Precision precision) {
    double[] signal = signedSum(signals(), size);
    double[] expected = new HostFft(size).forward(signal);
    double[] actual = signedSum(output, size + 2);
    double error = 0;
    double energy = 0;
    for (int part = 0; part < expected.length; part++) {
      error += (actual[part] - expected[part]) * (actual[part] - expected[part]);
      energy += expected[part] * expected[part];
    }
    double tolerance =
        7 * Integer.numberOfTrailingZeros(size) * precision.unitRoundoff()
            + Math.sqrt(count) * Precision.DOUBLE.unitRoundoff();
    return new OutputCheck(Math.sqrt(error / energy), tolerance, output.fingerprint())
        .orGain(expected, actual);
  }

  private double[] signedSum(Values rows, int length) {
    double[] sum = new double[length];
    for (int row = 0; row < count; row++) {
      int sign = Values.sign(row);
      for (int i = 0; i < length; i++) {
        sum[i] += sign * rows.at(row * length + i);
      }
    }
    return sum;
  }

  private Values signals() {
    return Values.noise(3, size * count);
  }
}
