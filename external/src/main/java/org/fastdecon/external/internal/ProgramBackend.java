package org.fastdecon.external.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Device;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.Offer;
import org.fastdecon.external.internal.protocol.Operation;
import org.fastdecon.external.internal.protocol.Request;
import org.fastdecon.external.internal.protocol.Session;
import org.fastdecon.validation.internal.common.RelayingBackend;
import org.jspecify.annotations.Nullable;

/**
 * Holds the data on the host, and asks a program for every operation on it. Nothing stands in for
 * an operation that the program lacks.
 */
public final class ProgramBackend implements RelayingBackend {
  /** The checks make their signals a few blocks long. The program chooses its own blocks. */
  private static final int OFFLINE_BLOCK_FRAMES = 4096;

  private record HostSignals(FilterMatrix values) implements Signals {
    @Override
    public int outputs() {
      return values.outputs();
    }

    @Override
    public int inputs() {
      return values.inputs();
    }

    @Override
    public int length() {
      return values.taps();
    }

    @Override
    public void close() {}
  }

  private final Device device;
  private final Precision precision;
  private final Offer offer;
  private final Supervisor supervisor;
  private long requests;
  private int nextRuns = 1;

  public ProgramBackend(
      Device device, Precision precision, Supplier<Session> sessions, Offer offer) {
    this.device = device;
    this.precision = precision;
    this.offer = offer;
    this.supervisor = new Supervisor(sessions, precision);
  }

  private Array compute(Request request) {
    int runs = nextRuns;
    nextRuns = 1;
    offer
        .refusal(request)
        .ifPresent(
            reason -> {
              throw new NotOffered(reason);
            });
    requests++;
    try {
      return supervisor.compute(request, runs);
    } catch (ProgramFailure failure) {
      throw new Failure(failure);
    }
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public void runNextTwice() {
    nextRuns = 2;
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public Signals upload(FilterMatrix filters) {
    return new HostSignals(filters);
  }

  @Override
  public Spectra upload(SpectrumMatrix spectra) {
    return DeferredSpectra.of(spectra.copy());
  }

  @Override
  public FilterMatrix download(Signals signals, int shift, int taps) {
    Contract.download(signals.length(), taps);
    FilterMatrix whole = ((HostSignals) signals).values;
    return FilterMatrix.generate(
        whole.outputs(),
        whole.inputs(),
        taps,
        (output, input, path) ->
            Arrays.setAll(
                path,
                n -> whole.tap(output, input, Math.floorMod((long) n - shift, whole.taps()))));
  }

  @Override
  public SpectrumMatrix download(Spectra spectra) {
    return own(spectra).values().copy();
  }

  @Override
  public Spectra forward(Signals signals, int fftSize) {
    Contract.forward(signals.length(), fftSize);
    FilterMatrix values = ((HostSignals) signals).values;
    Request request = Request.forward(Layouts.signals(values), fftSize);
    DeferredSpectra spectra =
        new DeferredSpectra(
            values.outputs(),
            values.inputs(),
            fftSize / 2 + 1,
            () -> Layouts.fromPaths(compute(request), values));
    spectra.signals = values;
    return spectra;
  }

  @Override
  public Signals inverse(Spectra spectra) {
    Contract.inverse(spectra);
    Request design = own(spectra).design;
    Request request =
        design == null ? Request.inverse(Layouts.byPath(own(spectra).values())) : design;
    return new HostSignals(Layouts.filters(compute(request), spectra));
  }

  @Override
  public Spectra solve(Spectra plant, Spectra target, double[] beta) {
    Contract.conforming(plant, target, plant.outputs());
    return solved(own(plant), own(target), beta);
  }

  @Override
  public Spectra solve(Spectra plant, double[] beta) {
    return solved(own(plant), null, beta);
  }

  private Spectra solved(DeferredSpectra plant, @Nullable DeferredSpectra target, double[] beta) {
    Contract.solve(plant, beta);
    Array betas = Layouts.vector(beta.clone());
    DeferredSpectra filters =
        new DeferredSpectra(
            plant.inputs(),
            target == null ? plant.outputs() : target.inputs(),
            plant.bins(),
            () ->
                Layouts.fromBins(
                    compute(
                        Request.solve(
                            byBin(plant), target == null ? null : byBin(target), betas))));
    FilterMatrix responses = plant.signals;
    FilterMatrix wanted = target == null ? null : target.signals;
    if (!offer.operations().contains(Operation.DESIGN)
        || responses == null
        || (target != null && wanted == null)) {
      return DeferredSpectra.of(filters.values());
    }
    filters.design =
        Request.design(
            Layouts.responses(responses), wanted == null ? null : Layouts.responses(wanted), betas);
    return filters;
  }

  @Override
  public Spectra multiply(Spectra left, Spectra right) {
    return product(left, right, false);
  }

  @Override
  public Spectra multiplyAdjoint(Spectra left, Spectra right) {
    return product(left, right, true);
  }

  private Spectra product(Spectra left, Spectra right, boolean adjoint) {
    Contract.conforming(left, right, adjoint ? left.outputs() : left.inputs());
    return DeferredSpectra.of(
        Layouts.fromBins(compute(Request.multiply(byBin(left), byBin(right), adjoint))));
  }

  @Override
  public double[][] singularValues(Spectra spectra) {
    Contract.order(spectra);
    return Layouts.rows(compute(Request.singularValues(byBin(spectra))));
  }

  /** The default would do this on the host, in the program's place. */
  @Override
  public double[] largestSingularValues(Spectra spectra) {
    return Arrays.stream(singularValues(spectra)).mapToDouble(bin -> bin[0]).toArray();
  }

  @Override
  public Convolver convolver(FilterMatrix filters) {
    return convolver(filters, OFFLINE_BLOCK_FRAMES, 0);
  }

  @Override
  public Convolver convolver(FilterMatrix filters, int blockFrames) {
    Contract.blockFrames(blockFrames);
    return convolver(filters, blockFrames, blockFrames);
  }

  private Convolver convolver(FilterMatrix filters, int blockFrames, int programsBlock) {
    Array responses = Layouts.responses(filters);
    return new ProgramConvolver(
        filters.outputs(),
        filters.inputs(),
        blockFrames,
        audio ->
            Layouts.rows(
                compute(Request.convolve(responses, Layouts.audio(audio), programsBlock))));
  }

  @Override
  public void finish() {}

  @Override
  public void close() {
    supervisor.close();
  }

  private static Array byBin(Spectra spectra) {
    return Layouts.byBin(own(spectra).values());
  }

  private static DeferredSpectra own(Spectra spectra) {
    return (DeferredSpectra) spectra;
  }
}
