package org.fastdecon.gpu.internal;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.driver.CommandQueue.Window;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.gpu.internal.driver.Context.Kernel;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.driver.DeviceLimits;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.tuning.Settings;
import org.fastdecon.gpu.internal.tuning.Tuning;
import org.fastdecon.kernels.internal.KernelSource;
import org.fastdecon.testing.TestMatrices;

/** Finds every variant of every kernel that a GPU gets with each kernel shape's defaults. */
public final class KernelVariants {
  private static final DeviceLimits GPU =
      new DeviceLimits(80, 1024, 48 << 10, 1L << 33, 1L << 33, true, 0);
  private static final int[] ORDERS = {1, 2, 3, 4, 5, 8, 32, 128};

  private KernelVariants() {}

  /** A device that computes nothing, and notes the kernels that it is asked to build. */
  private record Recorder(Set<KernelSource> sources) implements Context, CommandQueue {
    @Override
    public Memory allocate(long bytes) {
      return new Memory() {
        @Override
        public long bytes() {
          return bytes;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public Kernel build(KernelSource source) {
      sources.add(source);
      return () -> 1024;
    }

    @Override
    public CommandQueue newQueue() {
      return this;
    }

    /** A solve reads its first ticket back, and so goes on to the stable kernel. */
    @Override
    public Window map(Memory memory, int offset, int bytes, Access access) {
      ByteBuffer content = ByteBuffer.allocate(bytes);
      if (bytes == 2 * Integer.BYTES) {
        content.putInt(0, 1).putInt(Integer.BYTES, Integer.MAX_VALUE);
      }
      return new Window() {
        @Override
        public ByteBuffer bytes() {
          return content;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public void launch(Kernel kernel, int groups, int groupSize, List<Object> arguments) {}

    @Override
    public void flush() {}

    @Override
    public void finish() {}

    @Override
    public void close() {}
  }

  public static List<KernelSource> of(Precision... precisions) {
    Recorder recorder = new Recorder(new LinkedHashSet<>());
    Hardware hardware =
        new Hardware(
            "gpu",
            "recorder",
            "",
            Device.Kind.GPU,
            Set.of(Hardware.Trait.COUNTS_ONLY),
            GPU,
            () -> recorder,
            Optional.empty());
    for (Precision precision : precisions) {
      for (int rows : ORDERS) {
        for (int columns : ORDERS) {
          on(hardware, "", precision, backend -> algebra(backend, rows, columns));
        }
      }
      on(hardware, "", precision, KernelVariants::everyLength);
      on(hardware, "shape=items", precision, backend -> algebra(backend, 8, 5));
      on(hardware, "shape=items", precision, backend -> algebra(backend, 5, 8));
      on(
          hardware,
          "max-allocation=16384",
          precision,
          backend -> backend.spectra(TestMatrices.noise(4, 4, 1, 1), 1024));
    }
    for (Precision precision : precisions) {
      try (Engine engine = new Engine(hardware, GPU, precision, Tuning.defaults(hardware))) {
        recorder.sources.add(engine.source("probe/probe_loop"));
        new ProbeKernels(engine).streamBytes(1 << 10);
        new ProbeKernels(engine).multiplyAdd(1);
      }
    }
    return List.copyOf(recorder.sources);
  }

  private static void on(
      Hardware hardware, String settings, Precision precision, Consumer<Backend> work) {
    try (Backend backend =
        new KernelDevice(hardware, Settings.forced(settings))
            .open(precision, Tuning.defaults(hardware).with(Settings.forced(settings), GPU))) {
      work.accept(backend);
    }
  }

  private static void algebra(Backend backend, int rows, int columns) {
    Spectra plant = backend.upload(new SpectrumMatrix(rows, columns, 1));
    backend.multiply(backend.solve(plant, new double[1]), plant);
    backend.multiplyAdjoint(plant, backend.upload(new SpectrumMatrix(rows, rows, 1)));
    backend.multiply(plant, backend.upload(new SpectrumMatrix(columns, rows, 1)));
    backend.multiplyAdjoint(plant, plant);
    backend.singularValues(plant);
    backend.peakSingularValues(plant, bin -> true);
    Signals cut = backend.signals(backend.spectra(FilterMatrix.of(1), 2), 1, 1);
    backend.envelope(cut);
    backend.power(cut, 2);
  }

  private static void everyLength(Backend backend) {
    for (int outputs : new int[] {1, 8}) {
      backend.convolver(TestMatrices.noise(outputs, 16, 1, 1), 8192).close();
      backend.convolver(TestMatrices.noise(outputs, 16, 1, 1), 128).close();
    }
    for (int size = 2; size <= Contract.MAX_FFT_SIZE; size *= 2) {
      backend.inverse(backend.spectra(FilterMatrix.of(1), size));
      if (size <= 8192) {
        double[][] block = new double[1][size];
        backend.convolver(FilterMatrix.of(1), size).process(block, 0, block, 0);
      }
    }
  }
}
