package org.fastdecon.benchmarks.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fastdecon.benchmarks.internal.paced.Capacity;
import org.fastdecon.benchmarks.internal.paced.PacedStream;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.AnalyzeProcess;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.Decomposition;
import org.fastdecon.benchmarks.internal.workloads.DesignProcess;
import org.fastdecon.benchmarks.internal.workloads.FilterDesign;
import org.fastdecon.benchmarks.internal.workloads.OnBackend;
import org.fastdecon.benchmarks.internal.workloads.Solve;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.benchmarks.internal.workloads.ZoneDesign;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/** A kind of workload that comes in any size, with the default of each of its settings. */
enum Family {
  SOLVE,
  SINGLE_SOLVE,
  SVD,
  FFT,
  DESIGN,
  CONVOLVE,
  STREAM,
  PACED,
  CAPACITY,
  CONSTRAINED,
  PROCESS_APPLY,
  PROCESS_DESIGN,
  PROCESS_ANALYZE;

  /** The samples of all of a workload's transforms together. */
  private static final int FFT_SAMPLES = 1 << 22;

  /** A matrix of order n gets this many bins over n. */
  private static final int BINS_TIMES_ORDER = 1 << 16;

  private static final int MOST_CHANNELS = 1024;
  private static final int MOST_FRAMES = Contract.MAX_FFT_SIZE / 2;
  private static final int MOST_RATE = 10_000_000;

  /** Returns what the names of the family's workloads start with. */
  String prefix() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + "-";
  }

  Workload workload(WorkloadSizes sizes) {
    return switch (this) {
      case SOLVE -> solve(sizes, Precision.DOUBLE);
      case SINGLE_SOLVE -> solve(sizes, Precision.SINGLE);
      case SVD -> singularValues(sizes);
      case FFT -> transform(sizes);
      case DESIGN -> design(sizes);
      case CONVOLVE -> convolution(sizes, 60, taps(sizes), 0);
      case STREAM -> convolution(sizes, 10, taps(sizes), block(sizes, 256));
      case PACED -> paced(sizes);
      case CAPACITY -> capacity(sizes);
      case CONSTRAINED -> zones(sizes);
      case PROCESS_APPLY ->
          process(new ApplyProcess(convolution(sizes, 30, taps(sizes), block(sizes, 0))), sizes);
      case PROCESS_DESIGN -> process(new DesignProcess(design(sizes)), sizes);
      case PROCESS_ANALYZE -> process(new AnalyzeProcess(new DesignProcess(design(sizes))), sizes);
    };
  }

  /** Colons part the settings, so the device {@code opencl:1} is written {@code opencl.1}. */
  private static WholeProcess process(WholeProcess command, WorkloadSizes sizes) {
    return sizes
        .text("backend")
        .filter(name -> !name.equals("auto"))
        .<WholeProcess>map(name -> new OnBackend(command, name.replace('.', ':')))
        .orElse(command);
  }

  private static Solve solve(WorkloadSizes sizes, Precision precision) {
    int[] shape = sizes.shape(Contract.MAX_ORDER, "rows", "columns", "targets");
    return new Solve(shape[0], shape[1], shape[2], bins(sizes, shape), precision);
  }

  private static Decomposition singularValues(WorkloadSizes sizes) {
    int[] shape = sizes.shape(Contract.MAX_ORDER, "rows", "columns");
    return new Decomposition(shape[0], shape[1], bins(sizes, shape), Precision.DOUBLE);
  }

  private static int bins(WorkloadSizes sizes, int[] shape) {
    int order = Arrays.stream(shape).max().orElseThrow();
    return sizes.whole("bins", BINS_TIMES_ORDER / order, MOST_FRAMES + 1);
  }

  private static Transform transform(WorkloadSizes sizes) {
    int size = Contract.fftSize(sizes.shape(Contract.MAX_FFT_SIZE, "points")[0]);
    return new Transform(size, sizes.whole("count", FFT_SAMPLES / size, Integer.MAX_VALUE));
  }

  private static FilterDesign design(WorkloadSizes sizes) {
    int[] shape = sizes.shape(Contract.MAX_ORDER, "microphones", "loudspeakers");
    int taps = sizes.whole("taps", 8_192, Contract.MAX_FFT_SIZE);
    int plantTaps = sizes.whole("plant-taps", Math.max(1, taps / 4), Contract.MAX_FFT_SIZE);
    return new FilterDesign(shape[0], shape[1], plantTaps, taps, sizes.positive("beta", 0.01));
  }

  private static int taps(WorkloadSizes sizes) {
    return sizes.whole("taps", 16_384, MOST_FRAMES);
  }

  private static int block(WorkloadSizes sizes, int otherwise) {
    return sizes.whole("block", otherwise, MOST_FRAMES);
  }

  private static Convolution convolution(WorkloadSizes sizes, int seconds, int taps, int block) {
    int[] shape = sizes.shape(MOST_CHANNELS, "outputs", "inputs");
    return Convolution.lasting(sizes.positive("seconds", seconds), shape[0], shape[1], taps, block);
  }

  private static PacedStream paced(WorkloadSizes sizes) {
    int[] shape = sizes.shape(MOST_CHANNELS, "outputs", "inputs");
    return new PacedStream(
        atRate(sizes, 10, shape[0], shape[1]), rate(sizes), sizes.count("misses"));
  }

  private static int rate(WorkloadSizes sizes) {
    return sizes.whole("rate", Convolution.SAMPLE_RATE, MOST_RATE);
  }

  private static Convolution atRate(WorkloadSizes sizes, int seconds, int rows, int columns) {
    int taps = taps(sizes);
    int block = block(sizes, 256);
    double speed = (double) rate(sizes) / Convolution.SAMPLE_RATE;
    return Convolution.lasting(
        speed * sizes.positive("seconds", seconds), rows, columns, taps, block);
  }

  /** N marks what is searched for, and alone it stands for channels that do not mix. */
  private static Capacity capacity(WorkloadSizes sizes) {
    List<String> parts = sizes.shapeParts();
    boolean outputsGrow = parts.get(0).equalsIgnoreCase("N");
    boolean inputsGrow = parts.get(parts.size() - 1).equalsIgnoreCase("N");
    Require.that(
        parts.size() <= 2 && (outputsGrow || inputsGrow),
        "the shape must be N for channels that do not mix, or a matrix such as NxN, Nx2 or 2xN");
    int rows =
        outputsGrow ? 1 : WorkloadSizes.whole("the number of outputs", parts.get(0), MOST_CHANNELS);
    int columns =
        inputsGrow ? 1 : WorkloadSizes.whole("the number of inputs", parts.get(1), MOST_CHANNELS);
    Capacity.Growth growth;
    if (outputsGrow && inputsGrow) {
      growth = parts.size() == 1 ? Capacity.Growth.SEPARATE : Capacity.Growth.SQUARE;
    } else {
      growth = outputsGrow ? Capacity.Growth.OUTPUTS : Capacity.Growth.INPUTS;
    }
    return new Capacity(
        atRate(sizes, 4, rows, columns), growth, rate(sizes), sizes.count("misses").orElse(0));
  }

  private static ZoneDesign zones(WorkloadSizes sizes) {
    int[] shape = sizes.shape(Contract.MAX_ORDER, "microphones", "loudspeakers");
    return new ZoneDesign(shape[0], shape[1], sizes.whole("taps", 512, ZoneDesign.MOST_TAPS));
  }
}
