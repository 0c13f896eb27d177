package org.fastdecon.core.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Signals;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.Splice;
import org.fastdecon.core.Splice.Piece;
import org.fastdecon.core.spi.Contract;
import org.jspecify.annotations.Nullable;

/**
 * The responses X = CH in time, on the device, for a few signals and microphones after another. All
 * of X would take many times the memory of the filters.
 *
 * <p>It convolves by overlap-add. The filters are cut into segments, which are the rows of one
 * product Xᵀ = HᵀCᵀ, so the plant's spectra are only a few times as long as the plant.
 */
public final class HeardResponses implements AutoCloseable {
  /** Holds the plant's spectra, and those of a block of responses, to 34 MB where possible. */
  private static final int ROOMY_SAMPLES = 1 << 22;

  /** A longer transform saves next to nothing on a short plant, and leaves the cache. */
  private static final int AMPLE_FFT_SIZE = 1 << 15;

  private static final int LEAST_GROUP = 2;

  /** Takes the responses at some of the microphones that were asked for, as a column. */
  public interface Receiver {
    /** The column starts with the microphone at index {@code first} of those asked for. */
    void accept(int first, Signals responses);
  }

  /** Microphones in rising order, and where their responses go. */
  @SuppressWarnings("ArrayRecordComponent") // Requests are never compared.
  public record Request(int[] microphones, Receiver receiver) {}

  private final Chain chain;
  private final Backend backend;
  private final int fftSize;
  private final int segmentTaps;
  private final int segments;
  private final int groupSize;
  private final int signalsAtOnce;

  /** The spectra of the plant's rows, group by group, once they are needed. */
  private final @Nullable Spectra[] groups;

  private HeardResponses(Chain chain, Backend backend) {
    this.chain = chain;
    this.backend = backend;
    FilterMatrix plant = chain.plant();
    long efficient =
        Math.max(2L * plant.taps(), Math.min(AMPLE_FFT_SIZE, ROOMY_SAMPLES / plant.paths()));
    fftSize = Contract.fftSizeFor(Math.min(chain.length(), efficient));
    segmentTaps = Math.min(chain.filters().taps(), fftSize - plant.taps() + 1);
    segments = (chain.filters().taps() - 1) / segmentTaps + 1;
    int roomy = Math.max(LEAST_GROUP, ROOMY_SAMPLES / segments / fftSize);
    groupSize = Math.min(plant.outputs(), roomy);
    signalsAtOnce = Math.max(1, roomy / Math.max(groupSize, plant.inputs()));
    groups = new Spectra[(plant.outputs() - 1) / groupSize + 1];
  }

  /** Computes the responses that are requested for each signal. */
  public static void hear(Chain chain, Backend backend, IntFunction<List<Request>> requests) {
    hear(chain, backend, requests, () -> {});
  }

  /** Like the other {@code hear}, and reports the end of each signal in their order. */
  public static void hear(
      Chain chain, Backend backend, IntFunction<List<Request>> requests, Runnable signalEnded) {
    try (HeardResponses responses = new HeardResponses(chain, backend);
        Signals plant = backend.upload(chain.plant());
        Signals filters = backend.upload(chain.filters())) {
      for (int first = 0; first < filters.inputs(); first += responses.signalsAtOnce) {
        int end = Math.min(filters.inputs(), first + responses.signalsAtOnce);
        responses.hear(
            plant, filters, first, IntStream.range(first, end).mapToObj(requests).toList());
        IntStream.range(first, end).forEach(signal -> signalEnded.run());
      }
    }
  }

  private void hear(Signals plant, Signals filters, int firstSignal, List<List<Request>> requests) {
    try (Spectra cutUp = spectra(filters, cutUp(filters, firstSignal, requests.size()))) {
      for (int group = 0; group < groups.length; group++) {
        try (Signals pieces = convolved(cutUp, plant, group)) {
          for (int signal = 0; signal < requests.size(); signal++) {
            for (Request request : requests.get(signal)) {
              serve(request, pieces, signal, group * groupSize);
            }
          }
        }
      }
    }
  }

  private void serve(Request request, Signals pieces, int signal, int firstMicrophone) {
    int first = countBelow(request.microphones, firstMicrophone);
    int end = countBelow(request.microphones, firstMicrophone + groupSize);
    if (first == end) {
      return;
    }
    Splice overlapped =
        new Splice(
            end - first,
            1,
            chain.length(),
            (index, any) ->
                overlapped(
                    pieces.channel(
                        signal * segments, request.microphones[first + index] - firstMicrophone)));
    try (Signals responses = backend.splice(pieces, overlapped)) {
      request.receiver.accept(first, responses);
    }
  }

  private List<Piece> overlapped(int firstChannel) {
    List<Piece> pieces = new ArrayList<>();
    for (int segment = 0; segment < segments; segment++) {
      int at = segment * segmentTaps;
      int count = Math.min(segmentTaps + chain.plant().taps() - 1, chain.length() - at);
      pieces.add(new Piece(firstChannel + segment, 0, count, at));
    }
    return pieces;
  }

  private static int countBelow(int[] rising, int limit) {
    int found = Arrays.binarySearch(rising, limit);
    return found >= 0 ? found : -found - 1;
  }

  /** Gives each segment of each signal a row, and each loudspeaker a column. */
  private Splice cutUp(Signals filters, int firstSignal, int signals) {
    return new Splice(
        signals * segments,
        filters.outputs(),
        segmentTaps,
        (row, loudspeaker) -> {
          int start = row % segments * segmentTaps;
          int channel = filters.channel(loudspeaker, firstSignal + row / segments);
          return List.of(
              new Piece(channel, start, Math.min(segmentTaps, filters.length() - start), 0));
        });
  }

  /** Returns the responses to each segment, with a column for each microphone of a group. */
  private Signals convolved(Spectra cutUp, Signals plant, int group) {
    Spectra rows = groups[group];
    if (rows == null) {
      int first = group * groupSize;
      Splice transposed =
          new Splice(
              plant.inputs(),
              Math.min(groupSize, plant.outputs() - first),
              plant.length(),
              (loudspeaker, index) ->
                  List.of(
                      new Piece(plant.channel(first + index, loudspeaker), 0, plant.length(), 0)));
      rows = spectra(plant, transposed);
      groups[group] = rows;
    }
    try (Spectra product = backend.multiply(cutUp, rows)) {
      return backend.inverse(product);
    }
  }

  private Spectra spectra(Signals from, Splice splice) {
    try (Signals spliced = backend.splice(from, splice)) {
      return backend.forward(spliced, fftSize);
    }
  }

  @Override
  public void close() {
    for (Spectra rows : groups) {
      if (rows != null) {
        rows.close();
      }
    }
  }
}
