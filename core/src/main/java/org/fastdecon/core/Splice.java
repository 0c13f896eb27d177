package org.fastdecon.core;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Rows;

/**
 * How to make signals from pieces of others: to pick, shift, cut up or overlap them. Each new path
 * is the sum of its pieces, and zero where it has none.
 */
public final class Splice implements Matrix {
  /** So many samples of a channel, from {@code start} on, which land at the sample {@code at}. */
  public record Piece(int channel, int start, int count, int at) {}

  /** Names the pieces of each new path. */
  @FunctionalInterface
  public interface Pieces {
    /** Returns the pieces of one path, in the order in which they are added. */
    List<Piece> of(int output, int input);
  }

  private final int outputs;
  private final int length;
  private final List<List<Piece>> paths = new ArrayList<>();

  /** Describes new signals of this shape. */
  public Splice(int outputs, int inputs, int length, Pieces pieces) {
    Contract.size(outputs, inputs, length, "samples");
    this.outputs = outputs;
    this.length = length;
    for (int channel = 0; channel < outputs * inputs; channel++) {
      paths.add(List.copyOf(pieces.of(channel % outputs, channel / outputs)));
    }
  }

  /** Describes what {@link Backend#download(Signals, int, int)} takes of some signals. */
  public static Splice shifted(Signals from, int shift, int taps) {
    int first = Math.floorMod(-(long) shift, from.length());
    int unwrapped = Math.min(taps, from.length() - first);
    return new Splice(
        from.outputs(),
        from.inputs(),
        taps,
        (output, input) ->
            List.of(
                new Piece(from.channel(output, input), first, unwrapped, 0),
                new Piece(from.channel(output, input), 0, taps - unwrapped, unwrapped)));
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return paths.size() / outputs;
  }

  /** Returns the samples in each new path. */
  public int length() {
    return length;
  }

  /** Returns the pieces of a new channel. */
  public List<Piece> pieces(int channel) {
    return paths.get(channel);
  }

  /** Refuses signals that lack a piece, and pieces that would land outside the new paths. */
  public void requireFits(Signals from) {
    for (List<Piece> pieces : paths) {
      for (Piece piece : pieces) {
        if ((piece.channel | piece.start | piece.count | piece.at) < 0
            || piece.channel >= from.paths()
            || piece.start > from.length() - piece.count
            || piece.at > length - piece.count) {
          throw new BadInputException(
              "%s does not lead from %d channels of %d samples to a path of %d"
                  .formatted(piece, from.paths(), from.length(), length));
        }
      }
    }
  }

  /** Splices on the host. A path that is taken whole is not copied. */
  FilterMatrix of(FilterMatrix from) {
    double[][] channels = new double[paths.size()][];
    Rows.forEach(channels.length, length, at -> channels[at] = sum(from, paths.get(at)));
    return FilterMatrix.wrap(inputs(), channels);
  }

  private double[] sum(FilterMatrix from, List<Piece> pieces) {
    if (pieces.size() == 1 && pieces.get(0).count == length && from.taps() == length) {
      return from.stored(pieces.get(0).channel);
    }
    double[] sum = new double[length];
    int filled = 0;
    for (Piece piece : pieces) {
      double[] source = from.stored(piece.channel);
      int overlap = Math.max(0, Math.min(piece.count, filled - piece.at));
      add(source, piece.start, sum, piece.at, overlap);
      System.arraycopy(
          source, piece.start + overlap, sum, piece.at + overlap, piece.count - overlap);
      filled = Math.max(filled, piece.at + piece.count);
    }
    return sum;
  }

  private static void add(double[] terms, int start, double[] sums, int at, int count) {
    for (int n = 0; n < count; n++) {
      sums[at + n] += terms[start + n];
    }
  }
}
