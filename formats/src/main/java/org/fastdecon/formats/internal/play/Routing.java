package org.fastdecon.formats.internal.play;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.spi.Require;

/**
 * Which channel of a filter file leads from which input to which output.
 *
 * @param filters the matrix; or, if {@code perChannel}, a column that holds its diagonal
 */
public record Routing(FilterMatrix filters, boolean perChannel) {
  /** One filter, with its place in the file. All three count from 0. */
  public record Route(int channel, int input, int output) {}

  /** What is known of filters besides their shape. */
  public enum Origin {
    /** The user has said which channels are the inputs. */
    SHAPE_GIVEN,
    /** A design stored them as a matrix. */
    DESIGNED_MATRIX,
    /** They are stored as channels that do not mix. */
    PER_CHANNEL,
    /** Nothing is known. */
    UNKNOWN
  }

  /**
   * Fits filters to audio. A mono filter, or one with as many channels as the audio, filters each
   * channel by itself, unless the user or a design has said that it is a matrix.
   */
  public static Routing forAudio(FilterMatrix read, Origin origin, int audioChannels) {
    int paths = read.paths();
    if (origin == Origin.SHAPE_GIVEN || (origin == Origin.DESIGNED_MATRIX && paths > 1)) {
      requireInputs(read.inputs(), audioChannels);
      return new Routing(read, false);
    }
    if (paths == 1 || paths == audioChannels) {
      return new Routing(reshaped(read, audioChannels, 1), true);
    }
    Require.that(
        origin != Origin.PER_CHANNEL,
        "the filters are for %d channels, but the audio has %d",
        paths,
        audioChannels);
    Require.that(
        paths % audioChannels == 0,
        "the filters' %d channels do not divide among the audio's %d",
        paths,
        audioChannels);
    return new Routing(reshaped(read, paths / audioChannels, audioChannels), false);
  }

  /** Checks that audio has a channel for each input of some filters. */
  public static void requireInputs(int inputs, int audioChannels) {
    Require.that(
        inputs == audioChannels,
        "the filters take %d channels, but the audio has %d",
        inputs,
        audioChannels);
  }

  /** Returns the same paths in file order in another shape; a single one fills it. */
  private static FilterMatrix reshaped(FilterMatrix read, int outputs, int inputs) {
    return FilterMatrix.generate(
            outputs,
            inputs,
            read.taps(),
            (output, input, taps) -> {
              int channel = (input * outputs + output) % read.paths();
              read.view(channel % read.outputs(), channel / read.outputs()).get(taps);
            })
        .withSampleRate(read.sampleRate());
  }

  /** Takes a file's channels for the diagonal. */
  public static Routing diagonal(FilterMatrix read) {
    return new Routing(reshaped(read, read.paths(), 1), true);
  }

  public int inputs() {
    return perChannel ? filters.outputs() : filters.inputs();
  }

  public int outputs() {
    return filters.outputs();
  }

  /** Tells whether there is just one filter, which may serve any number of channels. */
  public boolean isOneFilter() {
    return filters.paths() == 1;
  }

  public Routing scaledDb(double decibels) {
    double factor = Math.pow(10, decibels / 20);
    return decibels == 0 ? this : new Routing(Blocks.scaled(filters, row -> factor), perChannel);
  }

  /** Returns the filters in file order. */
  public List<Route> routes() {
    return IntStream.range(0, filters.paths())
        .mapToObj(
            channel ->
                new Route(channel, perChannel ? channel : channel / outputs(), channel % outputs()))
        .toList();
  }

  /** Returns one route's filter. */
  public FilterMatrix filter(Route route) {
    return FilterMatrix.of(filters.path(route.output(), route.channel() / outputs()))
        .withSampleRate(filters.sampleRate());
  }

  /** Returns a convolver for all routes, given a way to make one for a matrix. */
  public Convolver convolver(Function<FilterMatrix, Convolver> factory) {
    return perChannel
        ? new DiagonalConvolver(routes().stream().map(this::filter).map(factory).toList())
        : factory.apply(filters);
  }

  @Override
  public String toString() {
    return perChannel ? filters.toString().replaceFirst("×1", " per channel") : filters.toString();
  }
}
