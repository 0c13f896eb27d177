package org.fastdecon.formats.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.PathOrder;
import org.fastdecon.formats.internal.common.PathSource;
import org.fastdecon.formats.internal.common.SideBySide;

/**
 * Joins the channels of several files into one matrix, at one rate, on one clock and on one scale.
 */
public final class MatrixAssembler {
  /**
   * The matrix, with each file as it was parsed and the remarks on all of them.
   *
   * @param sources of the paths, input by input
   * @param fullScaleDb the level for which a sample of 1 stands, or NaN if no file says
   * @param shapeIsGiven whether the settings said how the channels divide among inputs
   */
  public record Result(
      FilterMatrix matrix,
      List<Path> files,
      List<ParsedFile> parsedFiles,
      List<PathSource> sources,
      double fullScaleDb,
      boolean shapeIsGiven,
      List<String> notes,
      List<String> warnings) {}

  /**
   * Files whose scales differ by more were not written by one program, and one scale is made up.
   */
  private static final double MOST_SCALE_STEP_DB = 40;

  private final List<Path> files;
  private final ReadSettings settings;
  private final List<ParsedFile> parsedFiles = new ArrayList<>();
  private final List<PathSource> sources = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private MatrixAssembler(List<Path> files, ReadSettings settings) {
    this.files = files;
    this.settings = settings;
  }

  public static Result read(List<Path> files, ReadSettings settings) {
    return new MatrixAssembler(files, settings).assemble();
  }

  private Result assemble() {
    parsedFiles.addAll(parse());
    for (int index = 0; index < files.size(); index++) {
      Path file = files.get(index);
      ParsedFile parsed = parsedFiles.get(index);
      parsed.notes.forEach(note -> notes.add(about(file, note)));
      parsed.warnings.forEach(warning -> warnings.add(about(file, warning)));
    }
    double rate = sampleRate();
    MatrixShape shape = new MatrixShape(files, parsedFiles, settings);
    notes.addAll(shape.notes);
    warnings.addAll(shape.warnings);
    checkSilence(shape);
    rotate();
    double fullScaleDb = alignByLevel();
    alignByStartTime(rate);
    FilterMatrix matrix = InputFile.blaming(names(), () -> delayed(shape));
    return new Result(
        matrix.withSampleRate(rate),
        files,
        parsedFiles,
        sources,
        fullScaleDb,
        shape.isGiven(),
        notes,
        warnings);
  }

  private List<ParsedFile> parse() {
    // One program may fill several pipes in turn, and a pipe that nobody fills never ends.
    if (!files.stream().allMatch(Files::isRegularFile)) {
      return files.stream().map(file -> FormatDetection.read(file, settings)).toList();
    }
    ParsedFile[] parsed = new ParsedFile[files.size()];
    SideBySide.forEach(
        parsed.length, index -> parsed[index] = FormatDetection.read(files.get(index), settings));
    return List.of(parsed);
  }

  private double sampleRate() {
    double common = 0;
    for (int index = 0; index < files.size(); index++) {
      double stated = parsedFiles.get(index).sampleRate;
      double rate = stated > 0 ? stated : settings.sampleRate;
      Require.that(
          rate > 0, "%s: states no sample rate; give it with `sampleRate()`", files.get(index));
      Require.that(
          index == 0 || rate == common,
          "%s is at %s Hz, but %s is at %s Hz; nothing is resampled",
          files.get(index),
          MessageText.exact(rate),
          files.get(0),
          MessageText.exact(common));
      common = rate;
    }
    return common;
  }

  private int channels() {
    return parsedFiles.stream().mapToInt(parsed -> parsed.channels.size()).sum();
  }

  /** A silent file is a failed measurement, unless it is only some of the paths of its input. */
  private void checkSilence(MatrixShape shape) {
    boolean allSilent = parsedFiles.stream().allMatch(MatrixAssembler::isSilent);
    for (int index = 0; index < files.size(); index++) {
      if (isSilent(parsedFiles.get(index))) {
        String message = about(files.get(index), "all samples are zero");
        boolean partOfInput =
            shape.order != PathOrder.BY_INPUT
                || parsedFiles.get(index).channels.size() < channels() / shape.inputs;
        Require.that(partOfInput && !allSilent, "%s", message);
        warnings.add(message);
      }
    }
  }

  private static boolean isSilent(ParsedFile parsed) {
    for (double[] channel : parsed.channels) {
      for (double sample : channel) {
        if (sample != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private void rotate() {
    int samples = settings.rotation;
    for (int index = 0; index < files.size() && samples != 0; index++) {
      ParsedFile parsed = parsedFiles.get(index);
      Require.that(
          Math.abs((long) samples) < parsed.taps(),
          "%s: has %d samples, too few for `rotate(%d)`",
          files.get(index),
          parsed.taps(),
          samples);
      parsed.channels.replaceAll(
          channel -> {
            double[] rotated = new double[channel.length];
            Arrays.setAll(rotated, at -> channel[Math.floorMod(at - samples, channel.length)]);
            return rotated;
          });
    }
  }

  /** Scales the files that state a scale to that of the first, and returns it. */
  private double alignByLevel() {
    double common = settings.fullScaleDb;
    for (int index = 0; index < files.size(); index++) {
      ParsedFile parsed = parsedFiles.get(index);
      common = Double.isNaN(common) ? parsed.fullScaleDb : common;
      double step = parsed.fullScaleDb - common;
      if (Math.abs(step) > 0) {
        String offsets =
            "its data offset is "
                + MessageText.exact(parsed.fullScaleDb)
                + " dB, and the first file's "
                + MessageText.exact(common)
                + " dB";
        if (Math.abs(step) > MOST_SCALE_STEP_DB) {
          warnings.add(
              about(
                  files.get(index),
                  offsets + "; that is too far apart to be applied, so check their levels"));
        } else {
          double factor = Math.pow(10, step / 20);
          parsed.channels.forEach(channel -> Arrays.setAll(channel, at -> factor * channel[at]));
          notes.add(
              about(
                  files.get(index),
                  "scaled by " + MessageText.rounded(step, 2) + " dB, as " + offsets));
        }
      }
    }
    return common;
  }

  private void alignByStartTime(double rate) {
    double[] starts = parsedFiles.stream().mapToDouble(parsed -> parsed.startTime).toArray();
    double earliest = Arrays.stream(starts).filter(Double::isFinite).min().orElse(Double.NaN);
    for (int index = 0; index < files.size() && !Double.isNaN(earliest); index++) {
      double delay = (starts[index] - earliest) * rate;
      if (Double.isNaN(delay)) {
        warnings.add(about(files.get(index), "has no start time, so it is not aligned"));
      } else if (delay > 0) {
        Arrays.fill(parsedFiles.get(index).delays, delay);
        String amount = MessageText.rounded(delay, 3);
        notes.add(about(files.get(index), "delayed by " + amount + " samples, by its start time"));
      }
    }
  }

  private FilterMatrix delayed(MatrixShape shape) {
    List<DelayedPath> channels = new ArrayList<>();
    for (ParsedFile parsed : parsedFiles) {
      double longest = Arrays.stream(parsed.delays).map(Math::abs).max().orElse(0);
      FileLimits.check(channels(), parsed.taps() + longest);
      for (int channel = 0; channel < parsed.delays.length; channel++) {
        channels.add(new DelayedPath(parsed.channels.get(channel), parsed.delays[channel]));
      }
    }
    int inputs = shape.inputs;
    List<DelayedPath> paths = shape.order.toPaths(channels, inputs);
    int lead = paths.stream().mapToInt(DelayedPath::lead).max().orElse(0);
    if (lead > 0) {
      notes.add(
          "every path is delayed by "
              + MessageText.count(lead, "more sample")
              + ", so that no delayed response loses its start");
    }
    int taps = (int) (lead + paths.stream().mapToLong(DelayedPath::end).max().orElse(0));
    double[][] placed = new double[paths.size()][];
    Arrays.setAll(placed, path -> paths.get(path).placed(lead, taps));
    sources.addAll(shape.order.toPaths(sourcesOfChannels(lead, taps), inputs));
    return FilterMatrix.wrap(inputs, placed);
  }

  private List<PathSource> sourcesOfChannels(int lead, int taps) {
    List<PathSource> all = new ArrayList<>();
    for (int index = 0; index < files.size(); index++) {
      ParsedFile parsed = parsedFiles.get(index);
      for (int channel = 0; channel < parsed.delays.length; channel++) {
        int first = (int) Math.round(lead + parsed.delays[channel]);
        int start = Math.min(taps, Math.max(0, first));
        int end = Math.max(start, Math.min(taps, first + parsed.channels.get(channel).length));
        all.add(new PathSource(files.get(index), channel, start, end - start, parsed.header));
      }
    }
    return all;
  }

  private String names() {
    return MessageText.list(files);
  }

  private static String about(Path file, String remark) {
    return MessageText.printable(file + ": " + remark);
  }
}
