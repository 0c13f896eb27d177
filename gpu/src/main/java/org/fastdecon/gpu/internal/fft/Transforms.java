package org.fastdecon.gpu.internal.fft;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.engine.DeviceSignals;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launcher;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.gpu.internal.engine.Mapping;
import org.fastdecon.gpu.internal.engine.Slabs;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.fft.FftKernels.Batch;
import org.fastdecon.kernels.internal.KernelSource;

/** Real transforms of any amount of data, split into batches that fit the device's buffers. */
public final class Transforms {
  /**
   * Blocks of signals and their spectra. Block b of signal c is the element {@code firstElement + b
   * × signals + c}.
   */
  public record Job(Slabs signals, int blocks, int hop, DeviceSpectra spectra, int firstElement) {
    /** Pairs each signal with one spectrum. */
    Job(DeviceSignals signals, DeviceSpectra spectra) {
      this(signals.slabs(), 1, 0, spectra, 0);
    }

    int size() {
      return 2 * (spectra.bins() - 1);
    }
  }

  private final Engine engine;
  private final FftKernels kernels;
  private final Set<Integer> expectedSizes = new HashSet<>();

  public Transforms(Engine engine) {
    this.engine = engine;
    this.kernels = engine.onCores ? new LaneTransforms(engine) : new GroupTransforms(engine);
  }

  /** Returns the transforms by work-groups, if the kernel shape has them. */
  public Optional<GroupTransforms> byGroups() {
    return kernels instanceof GroupTransforms groups ? Optional.of(groups) : Optional.empty();
  }

  /** Returns the kernels of both directions: nearly every job that takes one takes the other. */
  public List<KernelSource> sources(int size) {
    return Stream.concat(
            kernels.sources(size, true).stream(), kernels.sources(size, false).stream())
        .toList();
  }

  /**
   * Requires the trial of a transform. The methods that take a launcher leave that to the caller.
   */
  public void requireTrial(int size, boolean forward) {
    if (expectedSizes.add(size)) {
      engine.compileAhead(sources(size));
    }
    TransformTrial trial = new TransformTrial(this, new Transfers(engine), size);
    engine.trials.require(
        (forward ? "a" : "an inverse") + " transform of " + size + " points",
        () -> kernels.sources(size, forward),
        forward ? trial::forwardError : trial::inverseError);
  }

  public DeviceSpectra forward(DeviceSignals signals, int size) {
    return forward(signals, signals.slabs().rowReals, size);
  }

  /**
   * Transforms signals that are cut to the length of {@code spare}, as many others that it may
   * overwrite. The kernels read whole vectors, so a cut within one takes a copy.
   */
  public DeviceSpectra forwardCut(DeviceSignals signals, DeviceSignals spare, int size) {
    int length = spare.length();
    if (length == signals.length() || length % DeviceSignals.ALIGNMENT == 0) {
      return forward(signals, spare.slabs().rowReals, size);
    }
    Slabs from = signals.slabs();
    Slabs to = spare.slabs();
    Slabs.forEachRun(
        List.of(from, to),
        (first, rows) ->
            new RowCopies(engine)
                .copy(
                    engine.main,
                    from.at(first),
                    from.rowReals,
                    to.at(first),
                    to.rowReals,
                    rows,
                    length));
    return forward(spare, size);
  }

  private DeviceSpectra forward(DeviceSignals signals, int read, int size) {
    requireTrial(size, true);
    DeviceSpectra spectra =
        DeviceSpectra.allocate(engine, signals.outputs(), signals.inputs(), size / 2 + 1);
    spectra.slabs().fill(() -> forward(engine.main, new Job(signals, spectra), read));
    return spectra;
  }

  public DeviceSignals inverse(DeviceSpectra spectra, int size) {
    requireTrial(size, false);
    DeviceSignals signals =
        DeviceSignals.allocate(engine, spectra.outputs(), spectra.inputs(), size);
    signals
        .slabs()
        .fill(
            () -> {
              if (size < DeviceSignals.ALIGNMENT) {
                clear(signals.slabs());
              }
              inverse(engine.main, new Job(signals, spectra), 0);
            });
    return signals;
  }

  /** A transform this short leaves padding, which a longer one of the result would read. */
  private void clear(Slabs slabs) {
    Mapping.forEachRow(
        slabs,
        CommandQueue.Access.OVERWRITE,
        (reals, offset, row) -> reals.clear(offset, slabs.rowReals));
  }

  public void forward(Launcher launcher, Job job) {
    forward(launcher, job, job.signals.rowReals);
  }

  private void forward(Launcher launcher, Job job, int read) {
    int length = Math.min(job.size(), read);
    forEachBatch(launcher, job, true, batch -> kernels.forward(launcher, batch, length));
  }

  /** Drops the first samples of each block, a multiple of {@link DeviceSignals#ALIGNMENT}. */
  public void inverse(Launcher launcher, Job job, int skipped) {
    forEachBatch(launcher, job, false, batch -> kernels.inverse(launcher, batch, skipped));
  }

  private void forEachBatch(
      Launcher launcher, Job job, boolean forward, Consumer<Batch> transform) {
    Slabs signals = job.signals;
    Slabs tiles = job.spectra.slabs();
    int fitting = launcher.fitting(2L * engine.tile * tiles.rows);
    int most = engine.tileReals(fitting) > 2L * engine.tile * fitting ? fitting - 1 : fitting;
    if (signals.isWhole() && tiles.isWhole() && signals.rows * job.blocks <= most) {
      transform.accept(
          new Batch(
              job.size(),
              signals.at(0),
              signals.rows,
              job.blocks,
              signals.rowReals,
              job.hop,
              element(tiles, 0, job.firstElement),
              job.spectra.paths()));
      return;
    }
    Slabs.forEachRun(
        List.of(signals),
        (first, count) -> {
          for (int block = 0; block < job.blocks; block++) {
            for (int row = first; row < first + count; row += most) {
              int channels = Math.min(most, first + count - row);
              int element = job.firstElement + block * signals.rows + row;
              Slice samples = signals.at(row).plus(block * job.hop);
              if (tiles.isWhole()) {
                transform.accept(
                    new Batch(
                        job.size(),
                        samples,
                        channels,
                        1,
                        signals.rowReals,
                        0,
                        element(tiles, 0, element),
                        job.spectra.paths()));
              } else {
                Slice whole =
                    new Slice(launcher.scratch(2, engine.tileReals(channels) * tiles.rows), 0);
                viaScratch(
                    launcher,
                    new Batch(
                        job.size(), samples, channels, 1, signals.rowReals, 0, whole, channels),
                    tiles,
                    element,
                    forward,
                    transform);
              }
            }
          }
        });
  }

  /** A transform needs all its bins in one buffer, so they are copied from or to the slabs. */
  private void viaScratch(
      Launcher launcher,
      Batch batch,
      Slabs tiles,
      int element,
      boolean forward,
      Consumer<Batch> transform) {
    int width = 2 * engine.tile * batch.channels();
    int stride = (int) engine.tileReals(batch.channels());
    RowCopies copies = new RowCopies(engine);
    if (forward) {
      transform.accept(batch);
    }
    Slabs.forEachRun(
        List.of(tiles),
        (first, count) -> {
          Slice packed = batch.spectra().plus(first * stride);
          Slice spread = element(tiles, first, element);
          if (forward) {
            copies.copy(launcher, packed, stride, spread, tiles.rowReals, count, width);
          } else {
            copies.copy(launcher, spread, tiles.rowReals, packed, stride, count, width);
          }
        });
    if (!forward) {
      transform.accept(batch);
    }
  }

  private Slice element(Slabs tiles, int tile, int element) {
    return tiles.at(tile).plus(2 * engine.tile * element);
  }
}
