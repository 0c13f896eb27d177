package org.fastdecon.gpu.internal.convolve;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.ArrayConvolver;
import org.fastdecon.core.spi.BlockFilter;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.SampleArrays;
import org.fastdecon.core.spi.Segment;
import org.fastdecon.gpu.internal.driver.CommandQueue.Access;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Mapping;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.fft.Transforms;
import org.jspecify.annotations.Nullable;

/**
 * Overlap-save for any kernel shape and size. Chunks go in turn to two queues, so the host copies
 * one while the device computes the other.
 */
final class OverlapSave implements ArrayConvolver {
  private final Engine engine;
  private final Transforms transforms;
  private final ChunkKernels kernels;
  private final ConvolutionPlan plan;
  private final int inputs;
  private final int outputs;
  private final List<Slabs> owned = new ArrayList<>();
  private final List<Station> stations = new ArrayList<>();

  /** Outputs × (partitions · inputs), a partition after the other. */
  private final DeviceSpectra filterSpectra;

  /** The last frames of each input, in the device's precision. */
  private final Object[] history;

  /** The place in the ring of past blocks that the next one takes. */
  private int newest;

  OverlapSave(
      Engine engine,
      Transforms transforms,
      ChunkKernels kernels,
      FilterMatrix filters,
      Segment segment,
      ConvolutionPlan plan) {
    Transfers transfers = new Transfers(engine);
    this.engine = engine;
    this.transforms = transforms;
    this.kernels = kernels;
    this.plan = plan;
    this.inputs = filters.inputs();
    this.outputs = filters.outputs();
    this.history = SampleArrays.channels(engine.precision, inputs, plan.overlap());
    try {
      filterSpectra = transform(filters, segment, transfers);
      for (int index = 0; index < Math.min(plan.chunks(), 2); index++) {
        stations.add(new Station(engine.launcher(index), transfers));
      }
    } catch (RuntimeException | Error failure) {
      owned.forEach(Slabs::close);
      throw failure;
    }
  }

  private DeviceSpectra transform(FilterMatrix filters, Segment segment, Transfers transfers) {
    try (DeviceSignals parts =
        transfers.upload(
            outputs,
            plan.partitions() * inputs,
            Math.min(segment.block(), segment.taps()),
            element -> ConvolutionPlan.partition(filters, segment, element))) {
      return own(transforms.forward(parts, plan.size()));
    }
  }

  private DeviceSpectra own(DeviceSpectra spectra) {
    owned.add(spectra.slabs());
    return spectra;
  }

  private Slabs own(int channels, int frames) {
    Slabs slabs = new Slabs(engine, channels, frames);
    owned.add(slabs);
    return slabs;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int blockFrames() {
    return plan.chunks() * plan.chunkFrames();
  }

  @Override
  public void processArrays(Object[] input, int inputStart, Object[] output, int outputStart) {
    Contract.block(this, input, inputStart, output, outputStart);
    requireOpen();
    for (int chunk = 0; chunk < plan.chunks() + stations.size(); chunk++) {
      Station station = stations.get(chunk % stations.size());
      if (chunk >= stations.size()) {
        station.collect(output, outputStart + (chunk - stations.size()) * plan.chunkFrames());
      }
      if (chunk < plan.chunks()) {
        station.submit(input, inputStart + chunk * plan.chunkFrames());
        for (int slice = 0; slice < kernels.slices(); slice++) {
          station.launch(slice);
        }
      }
    }
  }

  /**
   * Returns a plan of one block as a segment whose work is spread over so many calls of a stream.
   * They launch a slice each, and the last fetches the result.
   */
  BlockFilter spreadOver(int calls) {
    return new Spread(calls);
  }

  private void requireOpen() {
    engine.requireOpen();
    if (stations.isEmpty()) {
      throw new IllegalStateException("the convolver is closed");
    }
  }

  @Override
  public void close() {
    try {
      if (!engine.isClosed()) {
        stations.forEach(Station::finish);
      }
    } finally {
      stations.clear();
      owned.forEach(Slabs::close);
    }
  }

  private final class Spread implements BlockFilter {
    private final int calls;
    private Object[] input = {};
    private Object[] output = {};
    private int inputStart;
    private int outputStart;

    Spread(int calls) {
      this.calls = calls;
    }

    @Override
    public int outputs() {
      return outputs;
    }

    @Override
    public int inputs() {
      return inputs;
    }

    @Override
    public int blockFrames() {
      return plan.hop();
    }

    @Override
    public List<Phase> phases() {
      // So much for each call that none shares a task with another.
      return List.of(new Phase(calls, Integer.MAX_VALUE, (call, end) -> step(call)));
    }

    @Override
    public void begin(Object[] input, int inputStart, Object[] output, int outputStart) {
      requireOpen();
      this.input = input;
      this.inputStart = inputStart;
      this.output = output;
      this.outputStart = outputStart;
    }

    private void step(int call) {
      Station station = stations.get(0);
      if (call == 0) {
        station.submit(input, inputStart);
      }
      if (call < kernels.slices()) {
        station.launch(call);
      }
      if (call == calls - 1) {
        station.collect(output, outputStart);
      }
    }

    @Override
    public void close() {
      OverlapSave.this.close();
    }
  }

  /** A queue with the buffers of one chunk. */
  private final class Station {
    private final Launcher launcher;
    private final Slabs samples = own(inputs, plan.overlap() + plan.chunkFrames());
    private final Slabs filtered = own(outputs, samples.rowReals - plan.skipped());
    private final DeviceSpectra past;
    private final DeviceSpectra sums =
        own(DeviceSpectra.allocate(engine, outputs, kernels.sumsEach(), filterSpectra.bins()));
    private @Nullable Mapping result;

    Station(Launcher launcher, Transfers transfers) {
      this.launcher = launcher;
      if (plan.partitions() == 1) {
        past = own(DeviceSpectra.allocate(engine, inputs, plan.blocks(), filterSpectra.bins()));
      } else {
        try (DeviceSignals silence =
            transfers.upload(filterSpectra.inputs(), 1, 1, path -> DoubleBuffer.allocate(0))) {
          past = own(transforms.forward(silence, plan.size()));
        }
      }
      engine.main.queue.finish();
    }

    void submit(Object[] input, int start) {
      new Mapping(samples, launcher.queue, Access.OVERWRITE)
          .forEachRow(
              (reals, offset, channel) -> {
                reals.putArray(offset, history[channel], 0, plan.overlap());
                reals.putArray(offset + plan.overlap(), input[channel], start, plan.chunkFrames());
                reals.takeArray(offset + plan.chunkFrames(), history[channel], 0, plan.overlap());
              });
    }

    void launch(int slice) {
      kernels.launch(
          launcher,
          new ChunkKernels.Chunk(samples, past, newest * inputs, filterSpectra, sums, filtered),
          slice);
      if (slice == kernels.slices() - 1) {
        newest = Math.floorMod(newest - 1, plan.partitions());
        result = new Mapping(filtered, launcher.queue, Access.READ);
      }
      launcher.queue.flush();
    }

    void collect(Object[] output, int start) {
      int early = plan.overlap() - plan.skipped();
      requireNonNull(result)
          .forEachRow(
              (reals, offset, channel) ->
                  reals.takeArray(offset + early, output[channel], start, plan.chunkFrames()));
    }

    /** A stream may end while a long block is on its way. */
    void finish() {
      if (result != null) {
        result.close();
      }
      launcher.queue.finish();
    }
  }
}
