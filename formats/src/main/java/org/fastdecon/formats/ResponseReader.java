package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.array.ArrayAxis;
import org.fastdecon.formats.internal.array.BinarySample;
import org.fastdecon.formats.internal.read.MatrixAssembler;
import org.fastdecon.formats.internal.read.ReadSettings;
import org.fastdecon.formats.internal.sofa.Bearing;
import org.fastdecon.formats.internal.text.LeadingColumn;

/**
 * Reads responses with settings for what their files leave open. A setting is ignored by the
 * formats that have no use for it. Each setter changes this reader and returns it.
 */
public final class ResponseReader {
  /** What an array's axis counts. */
  public enum Axis {
    /** Time. */
    TAPS,
    /** Paths in file order, input by input. */
    CHANNELS,
    /** A plant's loudspeakers. */
    INPUTS,
    /** A plant's microphones. */
    OUTPUTS
  }

  /** What the first column of a table holds. */
  public enum FirstColumn {
    /** The first channel. */
    SAMPLES,
    /** Time in seconds. */
    SECONDS,
    /** Time in milliseconds. */
    MILLISECONDS,
    /** The row's number. */
    INDEX
  }

  private final ReadSettings settings = new ReadSettings();

  ResponseReader() {}

  ReadSettings copyOfSettings() {
    return settings.clone();
  }

  /** Sets the rate of files that state none. A file's own rate stands; nothing is resampled. */
  public ResponseReader sampleRate(double hertz) {
    Require.that(
        hertz > 0 && Double.isFinite(hertz),
        "`sampleRate()` must be a positive number, not %s",
        hertz);
    settings.sampleRate = hertz;
    return this;
  }

  /** Sets the number of inputs among which the channels are divided. */
  public ResponseReader inputs(int count) {
    Require.that(count > 0, "`inputs()` must be at least 1, not %d", count);
    settings.inputs = count;
    settings.outputs = 0;
    return this;
  }

  /** Sets the number of outputs, from which the number of inputs follows. */
  public ResponseReader outputs(int count) {
    Require.that(count > 0, "a matrix needs at least one output, not %d", count);
    settings.outputs = count;
    settings.inputs = 0;
    return this;
  }

  /** Sets the order of the channels, where the files do not state their own. */
  public ResponseReader order(ChannelOrder order) {
    settings.order = order.paths();
    return this;
  }

  /**
   * Picks, of a SOFA file that was measured at several distances, the one nearest to this many
   * metres. Without this, the farthest is taken.
   */
  public ResponseReader distance(double metres) {
    Require.that(
        metres > 0 && Double.isFinite(metres),
        "`distance()` must be a positive number of metres, not %s",
        metres);
    settings.distance = metres;
    return this;
  }

  /** Picks a SOFA file's loudspeakers by direction. Without this, all are taken. */
  public ResponseReader sources(List<Direction> directions) {
    settings.sources =
        directions.stream().map(each -> new Bearing(each.azimuth(), each.elevation())).toList();
    return this;
  }

  /**
   * Picks a SOFA file's measurements by number, counted from 1: the loudspeakers, or, where these
   * are emitters, the one position of the listener.
   */
  public ResponseReader measurements(List<Integer> numbers) {
    settings.measurements = List.copyOf(numbers);
    return this;
  }

  /** Names the axes of an NPY, MAT or text array, in the order in which its author indexes it. */
  public ResponseReader axes(List<Axis> order) {
    Require.that(
        order.contains(Axis.TAPS)
            && EnumSet.copyOf(order).size() == order.size()
            && (order.size() <= 2 || !order.contains(Axis.CHANNELS)),
        "`axes()` must name taps, and either channels or inputs and outputs, once each");
    settings.axes = order.stream().map(axis -> ArrayAxis.valueOf(axis.name())).toList();
    return this;
  }

  /**
   * Names the array to take from a MAT file; {@code a.b} is the field b of the struct a. Several
   * names, as in {@code rirA,rirB}, give one matrix: arrays with an axis of inputs add their
   * outputs one after another, and any other array is one input.
   */
  public ResponseReader variable(String name) {
    settings.variable = name;
    return this;
  }

  /** Sets the sample type of files without a header. */
  public ResponseReader rawType(RawType type) {
    settings.rawType = BinarySample.valueOf(type.name());
    return this;
  }

  /** Sets how many channels are interleaved in a file without a header; one by default. */
  public ResponseReader rawChannels(int count) {
    Require.that(count > 0, "`rawChannels()` must be at least 1, not %d", count);
    settings.rawChannels = count;
    return this;
  }

  /** Sets the decimal mark of text. */
  public ResponseReader decimalMark(DecimalMark mark) {
    settings.decimalMark = mark.symbol();
    return this;
  }

  /** Says what the first column of text holds. */
  public ResponseReader firstColumn(FirstColumn meaning) {
    settings.firstColumn = LeadingColumn.valueOf(meaning.name());
    return this;
  }

  /**
   * Moves so many samples from the end of every channel to its start, or the other way for a
   * negative number. That mends a response that wraps around.
   */
  public ResponseReader rotate(int samples) {
    settings.rotation = samples;
    return this;
  }

  /** Brings files that state their scale, as REW's text does, to that of an earlier measurement. */
  public ResponseReader onScaleOf(LoadedResponses earlier) {
    settings.fullScaleDb = earlier.fullScaleDb();
    return this;
  }

  /** Reads one matrix from the files. */
  public LoadedResponses read(List<Path> files) {
    Require.that(!files.isEmpty(), "no file to read");
    return new LoadedResponses(MatrixAssembler.read(files, settings));
  }
}
