package org.fastdecon.benchmarks.internal.workloads;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.IirInversion;

/**
 * Ten seconds of noise through the inverse of a 128-tap mixed-phase plant, to a residual of −120
 * dB: recursively, and by the shortest FIR filter that does as well.
 */
public enum Inversion implements Workload {
  IIR,
  DIRECT,
  FFT,
  /** By transforms, in the short blocks of a live stream. */
  FFT_IN_BLOCKS;

  private static final int PLANT_TAPS = 128;
  private static final int FRAMES = 10 * Convolution.SAMPLE_RATE;
  private static final int LIVE_BLOCK = 64;
  private static final double RESIDUAL_DB = -120;

  /** The error of a cut filter is coloured, so its floor must lie below the residual. */
  private static final double FLOOR_DB = -140;

  private record Output(Values samples, int latency) {}

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public boolean suits(Precision precision) {
    return precision == Precision.DOUBLE;
  }

  @Override
  public boolean usesBackend() {
    return this == FFT || this == FFT_IN_BLOCKS;
  }

  @Override
  public Trial prepare(Backend backend) {
    FilterMatrix plant = Values.responses(7, 1, PLANT_TAPS).toFilters(1, 1);
    double[] input = Values.noise(8, FRAMES).toFilters(1, 1).path(0, 0);
    Supplier<Output> run;
    if (this == IIR) {
      IirFilter filter =
          IirInversion.inForm(IirFilter.Form.CASCADE)
              .floorDb(FLOOR_DB)
              .design(plant, backend)
              .filter();
      run = () -> played(filter.stream(), input, filter.latency());
    } else {
      Design design = FastDeconvolution.shortest(FLOOR_DB).beta(0).design(plant, backend);
      run =
          this == DIRECT
              ? () -> direct(design, input)
              : () ->
                  played(
                      this == FFT
                          ? backend.convolver(design.filters())
                          : backend.convolver(design.filters(), LIVE_BLOCK),
                      input,
                      design.delay());
    }
    return Trial.of(run, output -> check(plant, input, output));
  }

  private static Output direct(Design design, double[] input) {
    double[] output = new double[FRAMES];
    DirectConvolution.add(design.filters().path(0, 0), input, output, 0);
    return new Output(new Values(FRAMES, n -> output[n]), design.delay());
  }

  private static Output played(Convolver convolver, double[] samples, int latency) {
    try (convolver) {
      double[][] input = {Arrays.copyOf(samples, FRAMES + convolver.blockFrames())};
      double[][] output = new double[1][input[0].length];
      for (int start = 0; start < FRAMES; start += convolver.blockFrames()) {
        convolver.process(input, start, output, start);
      }
      return new Output(new Values(FRAMES, n -> output[0][n]), latency);
    }
  }

  private static OutputCheck check(FilterMatrix plant, double[] input, Output output) {
    double[] heard = new double[FRAMES - output.latency];
    DirectConvolution.add(
        plant.path(0, 0), output.samples.toFilters(1, 1).path(0, 0), heard, output.latency);
    double error =
        IntStream.range(0, heard.length).mapToDouble(n -> Math.pow(heard[n] - input[n], 2)).sum();
    double energy = Arrays.stream(input, 0, heard.length).map(sample -> sample * sample).sum();
    return new OutputCheck(Math.sqrt(error / energy), Math.pow(10, RESIDUAL_DB / 20));
  }
}
