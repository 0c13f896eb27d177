package org.fastdecon.core;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.fastdecon.core.internal.Operations;

/**
 * The first of some devices that is fit for the job. A device tests each kernel when it first needs
 * it, and may run out of memory, so it can turn out unfit in the middle of a design. The next
 * device then repeats that operation, and data follows through the host when it is next used. A
 * faster device takes over in the same way once the work done so far has earned its start.
 */
final class FailoverBackend implements Backend {
  private final DeviceLadder ladder;
  private final Deque<Supplier<Backend>> candidates = new ArrayDeque<>();
  private final Consumer<DeviceException> onFallback;

  /** The one in use first. The others stay open, as they may still hold data and convolvers. */
  private final Deque<Backend> opened = new ArrayDeque<>();

  private double operationsSpent;

  FailoverBackend(DeviceLadder ladder, Consumer<DeviceException> onFallback) {
    this.ladder = ladder;
    this.onFallback = onFallback;
    candidates.addAll(ladder.climb(0));
    candidates.add(() -> Backends.open(DeviceLadder.REFERENCE));
    openNext();
  }

  /** Counts an operation that is about to run. */
  private synchronized void spend(double operations) {
    operationsSpent += operations;
    List<Supplier<Backend>> faster = ladder.climb(operationsSpent);
    if (!faster.isEmpty()) {
      Backend slower = current();
      candidates.push(() -> slower);
      for (int index = faster.size() - 1; index >= 0; index--) {
        candidates.push(faster.get(index));
      }
      openNext();
    }
  }

  private static Operations on(Spectra spectra) {
    return on(spectra, spectra.bins());
  }

  private static Operations on(Matrix matrix, int bins) {
    return new Operations(matrix.outputs(), matrix.inputs(), bins);
  }

  private void openNext() {
    while (true) {
      try {
        Backend next = candidates.pop().get();
        opened.remove(next);
        opened.push(next);
        return;
      } catch (DeviceException failure) {
        passOver(failure);
      }
    }
  }

  private void passOver(DeviceException failure) {
    if (candidates.isEmpty()) {
      throw failure;
    }
    onFallback.accept(failure);
  }

  private synchronized <T> T attempt(Function<Backend, T> operation) {
    while (true) {
      try {
        return operation.apply(current());
      } catch (UnfitDeviceException unfit) {
        passOver(unfit);
        openNext();
      }
    }
  }

  private synchronized Backend current() {
    return opened.getFirst();
  }

  @Override
  public Device device() {
    return current().device();
  }

  @Override
  public Precision precision() {
    return current().precision();
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    return signalsOf(backend -> backend.upload(filters));
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return spectraOf(backend -> backend.upload(spectra));
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    return attempt(backend -> backend.download(here(signals), shift, taps));
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return attempt(backend -> backend.download(here(spectra)));
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    spend(on(signals, fftSize / 2).transforms());
    return spectraOf(backend -> backend.forward(here(signals), fftSize));
  }

  @Override
  public Spectra spectra(FilterMatrix filters, int fftSize) {
    spend(on(filters, fftSize / 2).transforms());
    return spectraOf(backend -> backend.spectra(filters, fftSize));
  }

  @Override
  public Signals inverse(Spectra spectra) {
    spend(on(spectra).transforms());
    return signalsOf(backend -> backend.inverse(here(spectra)));
  }

  @Override
  public FilterMatrix filters(Spectra spectra, int shift, int taps) {
    spend(on(spectra).transforms());
    return attempt(backend -> backend.filters(here(spectra), shift, taps));
  }

  @Override
  public List<FilterMatrix> inSeries(FilterMatrix signals, List<Spectra> stages) {
    spend(stages.stream().mapToDouble(stage -> on(stage).stage(signals.inputs())).sum());
    return attempt(backend -> backend.inSeries(signals, stages.stream().map(this::here).toList()));
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    spend(on(plant).solve(target.inputs()));
    return spectraOf(backend -> backend.solve(here(plant), here(target), beta));
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    spend(on(plant).solve(plant.outputs()));
    return spectraOf(backend -> backend.solve(here(plant), beta));
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    spend(on(left).product(right.inputs()));
    return spectraOf(backend -> backend.multiply(here(left), here(right)));
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    spend(on(left).product(right.inputs()));
    return spectraOf(backend -> backend.multiplyAdjoint(here(left), here(right)));
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    spend(on(spectra).singularValues());
    return attempt(backend -> backend.singularValues(here(spectra)));
  }

  @Override
  public double[] largestSingularValues(Spectra spectra) {
    spend(on(spectra).largestSingularValue());
    return attempt(backend -> backend.largestSingularValues(here(spectra)));
  }

  @Override
  public double[] peakSingularValues(Spectra spectra, IntPredicate named) {
    spend(on(spectra).largestSingularValue());
    return attempt(backend -> backend.peakSingularValues(here(spectra), named));
  }

  @Override
  public Signals signals(Spectra spectra, int shift, int taps) {
    spend(on(spectra).transforms());
    return signalsOf(backend -> backend.signals(here(spectra), shift, taps));
  }

  @Override
  public Signals splice(Signals signals, Splice splice) {
    return signalsOf(backend -> backend.splice(here(signals), splice));
  }

  @Override
  public double[] envelope(Signals signals) {
    return attempt(backend -> backend.envelope(here(signals)));
  }

  @Override
  public double[] energy(Signals signals) {
    return attempt(backend -> backend.energy(here(signals)));
  }

  @Override
  public double[] power(Signals signals, int fftSize) {
    spend(on(signals, fftSize / 2).transforms());
    return attempt(backend -> backend.power(here(signals), fftSize));
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return attempt(backend -> backend.convolver(filters));
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    return attempt(backend -> backend.convolver(filters, blockFrames));
  }

  @Override
  public void warmUp() {
    current().warmUp();
  }

  @Override
  public void finish() {
    current().finish();
  }

  @Override
  public synchronized void close() {
    opened.forEach(Backend::close);
  }

  private Signals signalsOf(Function<Backend, Signals> operation) {
    return attempt(backend -> new MovableSignals(backend, operation.apply(backend)));
  }

  private Spectra spectraOf(Function<Backend, Spectra> operation) {
    return attempt(backend -> new MovableSpectra(backend, operation.apply(backend)));
  }

  /** Returns the data on the device in use. Another backend's is left for the device to refuse. */
  private Signals here(Signals signals) {
    if (!(signals instanceof MovableSignals movable) || !opened.contains(movable.owner)) {
      return signals;
    }
    if (!movable.owner.equals(current())) {
      Signals old = movable.data;
      movable.data = current().upload(movable.owner.download(old, 0, old.length()));
      movable.owner = current();
      old.close();
    }
    return movable.data;
  }

  private Spectra here(Spectra spectra) {
    if (!(spectra instanceof MovableSpectra movable) || !opened.contains(movable.owner)) {
      return spectra;
    }
    if (!movable.owner.equals(current())) {
      Spectra old = movable.data;
      movable.data = current().upload(movable.owner.download(old));
      movable.owner = current();
      old.close();
    }
    return movable.data;
  }

  private abstract static class Movable<T extends Matrix> implements Matrix {
    Backend owner;
    volatile T data;

    Movable(Backend owner, T data) {
      this.owner = owner;
      this.data = data;
    }

    @Override
    public int outputs() {
      return data.outputs();
    }

    @Override
    public int inputs() {
      return data.inputs();
    }
  }

  private static final class MovableSignals extends Movable<Signals> implements Signals {
    MovableSignals(Backend owner, Signals data) {
      super(owner, data);
    }

    @Override
    public int length() {
      return data.length();
    }

    @Override
    public void close() {
      data.close();
    }
  }

  private static final class MovableSpectra extends Movable<Spectra> implements Spectra {
    MovableSpectra(Backend owner, Spectra data) {
      super(owner, data);
    }

    @Override
    public int bins() {
      return data.bins();
    }

    @Override
    public void close() {
      data.close();
    }
  }
}
