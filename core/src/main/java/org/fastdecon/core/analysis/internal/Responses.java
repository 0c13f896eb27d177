package org.fastdecon.core.analysis.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Contract;
import org.jspecify.annotations.Nullable;

/**
 * The responses X = CH in time, for one signal and a few microphones after another. All of X would
 * take many times the memory of the filters.
 *
 * <p>It convolves by overlap-add. The filters are cut into segments, which are the columns of one
 * product, so the plant's spectra are only a few times as long as the plant.
 */
public final class Responses implements AutoCloseable {
  /** Holds the plant's spectra, and those of a group of responses, to 34 MB where possible. */
  private static final int ROOMY_SAMPLES = 1 << 22;

  /** A longer transform saves next to nothing on a short plant, and leaves the cache. */
  private static final int AMPLE_FFT_SIZE = 1 << 15;

  private static final int LEAST_GROUP = 2;
  private static final int LARGEST_GROUP = 8;

  /** Takes the responses at some of the microphones that were asked for, as a column. */
  public interface Receiver {
    /** The column starts with the microphone at index {@code first} of those asked for. */
    void accept(int first, FilterMatrix responses);
  }

  /** Microphones in rising order, and where their responses go. */
  @SuppressWarnings("ArrayRecordComponent") // Requests are never compared.
  public record Request(int[] microphones, Receiver receiver) {}

  private final Chain chain;
  private final Backend backend;
  private final int fftSize;
  private final int segmentTaps;
  private final int groupSize;

  /** The spectra of the plant's rows, group by group, once they are needed. */
  private final @Nullable Spectra[] groups;

  public Responses(Chain chain, Backend backend) {
    this.chain = chain;
    this.backend = backend;
    FilterMatrix plant = chain.plant();
    long efficient =
        Math.max(2L * plant.taps(), Math.min(AMPLE_FFT_SIZE, ROOMY_SAMPLES / plant.paths()));
    fftSize = Contract.fftSizeFor(Math.min(chain.length(), efficient));
    segmentTaps = Math.min(chain.filters().taps(), fftSize - plant.taps() + 1);
    groupSize =
        Math.max(LEAST_GROUP, Math.min(LARGEST_GROUP, ROOMY_SAMPLES / chain.grid().fftSize()));
    groups = new Spectra[(plant.outputs() - 1) / groupSize + 1];
  }

  /** Computes the responses to one signal that are requested. */
  public void hear(int signal, Request... requests) {
    try (Spectra segments = backend.spectra(segments(signal), fftSize)) {
      for (int group = 0; group < groups.length; group++) {
        FilterMatrix pieces = null;
        for (Request request : requests) {
          int first = countBelow(request.microphones, group * groupSize);
          int end = countBelow(request.microphones, (group + 1) * groupSize);
          if (first < end) {
            pieces = pieces == null ? convolved(group, segments) : pieces;
            request.receiver.accept(
                first, overlapped(pieces, Arrays.copyOfRange(request.microphones, first, end)));
          }
        }
      }
    }
  }

  private static int countBelow(int[] rising, int limit) {
    int found = Arrays.binarySearch(rising, limit);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns a signal's filters as loudspeakers × segments. */
  private FilterMatrix segments(int signal) {
    FilterMatrix filters = chain.filters();
    return FilterMatrix.generateInParallel(
        filters.outputs(),
        (filters.taps() - 1) / segmentTaps + 1,
        segmentTaps,
        (loudspeaker, segment, taps) -> {
          int start = segment * segmentTaps;
          int count = Math.min(segmentTaps, filters.taps() - start);
          filters.view(loudspeaker, signal).get(start, taps, 0, count);
        });
  }

  /** Returns a group's responses to each segment. */
  private FilterMatrix convolved(int group, Spectra segments) {
    Spectra rows = groups[group];
    if (rows == null) {
      int end = Math.min(chain.plant().outputs(), (group + 1) * groupSize);
      int[] microphones = IntStream.range(group * groupSize, end).toArray();
      rows = backend.spectra(Blocks.rows(chain.plant(), microphones), fftSize);
      groups[group] = rows;
    }
    try (Spectra product = backend.multiply(rows, segments)) {
      return backend.filters(product, 0, segmentTaps + chain.plant().taps() - 1);
    }
  }

  private FilterMatrix overlapped(FilterMatrix pieces, int[] microphones) {
    return FilterMatrix.generateInParallel(
        microphones.length,
        1,
        chain.length(),
        (index, any, response) -> {
          // From the last piece back, so that only a piece's tail meets what is already there.
          for (int segment = pieces.inputs() - 1; segment >= 0; segment--) {
            DoubleBuffer piece = pieces.view(microphones[index] % groupSize, segment);
            int start = segment * segmentTaps;
            piece.get(response, start, Math.min(segmentTaps, response.length - start));
            add(piece, response, start + segmentTaps);
          }
        });
  }

  private static void add(DoubleBuffer tail, double[] response, int start) {
    int count = Math.min(tail.remaining(), response.length - start);
    for (int tap = 0, from = tail.position(); tap < count; tap++) {
      response[start + tap] += tail.get(from + tap);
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
