package org.fastdecon.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.Splice;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.DeviceEvents;
import org.fastdecon.core.spi.RooflineKernels;
import org.fastdecon.core.spi.Workers;
import org.fastdecon.gpu.internal.algebra.CommonKernels;
import org.fastdecon.gpu.internal.algebra.KernelSolver;
import org.fastdecon.gpu.internal.algebra.PeakSingularValues;
import org.fastdecon.gpu.internal.algebra.ProductKernels;
import org.fastdecon.gpu.internal.algebra.SingularValues;
import org.fastdecon.gpu.internal.convolve.KernelConvolvers;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.gpu.internal.driver.Span;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Residents;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.fastdecon.gpu.internal.signals.PathFolds;
import org.fastdecon.gpu.internal.signals.Splices;
import org.fastdecon.kernels.internal.KernelSource;
import org.jspecify.annotations.Nullable;

/** The opencl and the cuda backend: checks each call, and hands it to the class for its kernels. */
final class KernelBackend implements Backend, RooflineKernels, DeviceEvents {
  private final Device device;
  private final Engine engine;
  private final Transfers transfers;
  private final Residents residents;
  private final Transforms transforms;
  private final KernelSolver solver;

  private final KernelConvolvers convolvers;
  private final Optional<Supplier<Engine>> inline;
  private final Workers.Lease workers = Workers.lease();
  private @Nullable KernelConvolvers streams;

  /** Takes an opener of the device's {@link Hardware#inline} form, if it has one. */
  KernelBackend(Device device, Engine engine, Optional<Supplier<Engine>> inline) {
    this.device = device;
    this.engine = engine;
    this.transfers = new Transfers(engine);
    this.residents = new Residents(engine);
    this.transforms = new Transforms(engine);
    this.solver = new KernelSolver(engine);
    this.convolvers = new KernelConvolvers(engine, transforms);
    this.inline = inline;
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public Precision precision() {
    return engine.precision;
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    return engine.inTurn(() -> residents.upload(filters));
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return engine.inTurn(() -> transfers.upload(spectra));
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    Contract.download(signals.length(), taps);
    return engine.inTurn(() -> residents.download(own(signals), shift, taps));
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return engine.inTurn(() -> transfers.download(own(spectra)));
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    Contract.forward(signals.length(), fftSize);
    return engine.inTurn(() -> transforms.forward(own(signals), fftSize));
  }

  @Override
  public Signals inverse(Spectra spectra) {
    return engine.inTurn(() -> transforms.inverse(own(spectra), Contract.inverse(spectra)));
  }

  @Override
  public Signals signals(Spectra spectra, int shift, int taps) {
    int size = Contract.inverse(spectra);
    Contract.download(size, taps);
    if (shift % size == 0 && taps == size) {
      return inverse(spectra);
    }
    try (Signals periodic = inverse(spectra)) {
      return splice(periodic, Splice.shifted(periodic, shift, taps));
    }
  }

  @Override
  public Signals splice(Signals signals, Splice splice) {
    splice.requireFits(signals);
    return engine.inTurn(() -> new Splices(engine).of(own(signals), splice));
  }

  @Override
  public double[] envelope(Signals signals) {
    return engine.inTurn(() -> new PathFolds(engine).envelope(own(signals)));
  }

  @Override
  public double[] energy(Signals signals) {
    return engine.inTurn(() -> new PathFolds(engine).energy(own(signals)));
  }

  @Override
  public double[] power(Signals signals, int fftSize) {
    try (Spectra spectra = forward(signals, fftSize)) {
      return engine.inTurn(() -> new PathFolds(engine).power(own(spectra)));
    }
  }

  @Override
  public List<FilterMatrix> inSeries(FilterMatrix signals, List<Spectra> stages) {
    List<DeviceSpectra> own = stages.stream().map(this::own).toList();
    return Series.suits(signals, own)
        ? engine.inTurn(() -> new Series(engine, transforms).pass(signals, own))
        : Backend.super.inSeries(signals, stages);
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    Contract.conforming(plant, target, plant.outputs());
    return engine.inTurn(() -> solver.solve(own(plant), own(target), beta));
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    return engine.inTurn(() -> solver.solve(own(plant), null, beta));
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.inputs());
    return engine.inTurn(() -> new ProductKernels(engine).multiply(own(left), false, own(right)));
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    Contract.conforming(left, right, left.outputs());
    return engine.inTurn(() -> new ProductKernels(engine).multiply(own(left), true, own(right)));
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    Contract.order(spectra);
    return engine.inTurn(() -> new SingularValues(engine).of(own(spectra)));
  }

  /** Beyond the orders that a solve takes, one bin could outlast a display's watchdog. */
  @Override
  public double[] largestSingularValues(Spectra spectra) {
    return Math.min(spectra.outputs(), spectra.inputs()) > Contract.MAX_ORDER
        ? Backend.super.largestSingularValues(spectra)
        : engine.inTurn(() -> new SingularValues(engine).largest(own(spectra)));
  }

  @Override
  public double[] peakSingularValues(Spectra spectra, IntPredicate named) {
    return Math.min(spectra.outputs(), spectra.inputs()) > Contract.MAX_ORDER
        ? largestSingularValues(spectra)
        : engine.inTurn(() -> new PeakSingularValues(engine).of(own(spectra), named));
  }

  @Override
  public void warmUp() {
    List<KernelSource> sources = new ArrayList<>(CommonKernels.of(engine));
    sources.add(new Splices(engine).source());
    sources.addAll(new PathFolds(engine).sources());
    synchronized (engine) {
      engine.requireOpen();
      try {
        engine.compileAhead(sources);
      } catch (UnfitDeviceException unfit) {
        // The job may not need that kernel. If it does, it meets the fault again and reports it.
      }
    }
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return convolvers.forThroughput(filters, device.kind() == Device.Kind.SIMULATED);
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    Contract.blockFrames(blockFrames);
    return engine.inTurn(this::streams).forLatency(filters, blockFrames);
  }

  private KernelConvolvers streams() {
    if (streams == null) {
      streams =
          inline
              .map(Supplier::get)
              .map(form -> new KernelConvolvers(form, new Transforms(form)))
              .orElse(convolvers);
    }
    return streams;
  }

  @Override
  public Runnable streamBytes(long bytes) {
    return engine.inTurn(() -> new ProbeKernels(engine).streamBytes(bytes));
  }

  @Override
  public Runnable multiplyAdd(long operations) {
    return engine.inTurn(() -> new ProbeKernels(engine).multiplyAdd(operations));
  }

  @Override
  public Runnable crossBus(long bytes) {
    return engine.inTurn(() -> new ProbeKernels(engine).crossBus(bytes));
  }

  /** The engine is free during the work, which may use it from other threads. */
  @Override
  public double kernelSeconds(Runnable work) {
    List<Span> spans = new ArrayList<>();
    forEachQueue(CommandQueue::startTiming);
    try {
      work.run();
    } finally {
      forEachQueue(queue -> spans.addAll(queue.stopTiming()));
    }
    return Span.coveredSeconds(spans);
  }

  private void forEachQueue(Consumer<CommandQueue> action) {
    synchronized (engine) {
      engine.requireOpen();
      engine.queues().forEach(action);
    }
  }

  @Override
  public void finish() {
    synchronized (engine) {
      engine.requireOpen();
      engine.main.queue.finish();
    }
  }

  @Override
  public void close() {
    synchronized (engine) {
      try (workers;
          engine) {
        if (streams != null) {
          streams.engine().close();
        }
      }
    }
  }

  private DeviceSignals own(Signals signals) {
    if (signals instanceof DeviceSignals own && own.slabs().engine == engine) {
      return own;
    }
    throw foreign();
  }

  private DeviceSpectra own(Spectra spectra) {
    if (spectra instanceof DeviceSpectra own && own.slabs().engine == engine) {
      return own;
    }
    throw foreign();
  }

  private BadInputException foreign() {
    return new BadInputException(
        "the data belongs to another backend than this one on " + device.id());
  }
}
