package org.fastdecon.core.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.internal.HeardResponses.Request;

/**
 * The responses that the target asks for, on the host. Several figures need them, so they are kept
 * if they take no more room than the plant and the filters do.
 */
public final class WantedPaths {
  /** A signal's responses as a column, which starts with its listener at index {@code first}. */
  public record Column(int signal, int first, FilterMatrix responses) {}

  /** Takes the columns, in no promised order. */
  public interface Listener {
    void accept(Column column);
  }

  private final Chain chain;
  private final boolean isKept;
  private final List<Column> kept = new ArrayList<>();

  public WantedPaths(Chain chain) {
    this.chain = chain;
    long paths =
        IntStream.range(0, chain.filters().inputs())
            .mapToLong(signal -> chain.target().listeners(signal).length)
            .sum();
    isKept = paths * chain.length() <= samples(chain.plant()) + samples(chain.filters());
  }

  private static long samples(FilterMatrix matrix) {
    return (long) matrix.paths() * matrix.taps();
  }

  /** Returns a request for responses that are needed once, and are not kept. */
  public static Request passing(Chain chain, int signal, Backend backend, Listener listener) {
    return new Request(
        chain.target().listeners(signal),
        (first, heard) ->
            listener.accept(new Column(signal, first, backend.download(heard, 0, heard.length()))));
  }

  /** Returns the request with which a signal is heard for the first time. */
  public Request request(int signal, Backend backend, Listener listener) {
    return passing(
        chain,
        signal,
        backend,
        column -> {
          if (isKept) {
            kept.add(column);
          }
          listener.accept(column);
        });
  }

  /** Hands out all columns again, after each signal has been heard. */
  public void repeat(Backend backend, Listener listener) {
    if (isKept) {
      kept.forEach(listener::accept);
    } else {
      HeardResponses.hear(
          chain, backend, signal -> List.of(passing(chain, signal, backend, listener)));
    }
  }
}
