package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.PathSource;
import org.fastdecon.formats.internal.read.MatrixAssembler;

/** A matrix that was read, with what its files said besides. */
public final class LoadedResponses {
  private final FilterMatrix matrix;
  private final List<Path> files;
  private final List<PathSource> sources;
  private final double fullScaleDb;
  private final boolean levelled;
  private final boolean shapeIsGiven;
  private final List<String> formats;
  private final boolean statesSampleRate;
  private final boolean statesInputs;
  private final FilterMetadata metadata;
  private final OptionalDouble startTime;
  private final List<String> notes;
  private final List<String> warnings;

  LoadedResponses(MatrixAssembler.Result read) {
    List<ParsedFile> parsedFiles = read.parsedFiles();
    this.matrix = read.matrix();
    this.files = List.copyOf(read.files());
    this.sources = read.sources();
    this.fullScaleDb = read.fullScaleDb();
    this.levelled =
        parsedFiles.stream()
            .anyMatch(parsed -> Math.abs(parsed.fullScaleDb - read.fullScaleDb()) > 0);
    this.shapeIsGiven = read.shapeIsGiven();
    this.formats = parsedFiles.stream().map(parsed -> parsed.format).toList();
    this.statesSampleRate = parsedFiles.stream().anyMatch(parsed -> parsed.sampleRate > 0);
    this.statesInputs = parsedFiles.stream().allMatch(parsed -> parsed.inputs > 0);
    this.startTime =
        parsedFiles.stream().mapToDouble(parsed -> parsed.startTime).filter(Double::isFinite).min();
    Map<String, String> first = parsedFiles.get(0).metadata;
    boolean agreed = parsedFiles.stream().allMatch(parsed -> parsed.metadata.equals(first));
    this.metadata = agreed ? new FilterMetadata(first) : FilterMetadata.empty();
    this.notes = List.copyOf(read.notes());
    this.warnings = List.copyOf(read.warnings());
  }

  /** Returns the responses. */
  public FilterMatrix matrix() {
    return matrix;
  }

  List<Path> files() {
    return files;
  }

  List<PathSource> sources() {
    return sources;
  }

  /** Returns the level for which a sample of 1 stands, or NaN if no file says. */
  double fullScaleDb() {
    return fullScaleDb;
  }

  /** Tells whether the files' headers have set their levels against each other. */
  boolean isLevelled() {
    return levelled;
  }

  /** Tells whether the reader was told how the channels divide among inputs. */
  boolean shapeIsGiven() {
    return shapeIsGiven;
  }

  /** Describes each file's format, for people. */
  public List<String> formats() {
    return formats;
  }

  /** Tells whether the rate came from a file, rather than from the reader's setting. */
  public boolean statesSampleRate() {
    return statesSampleRate;
  }

  /**
   * Tells whether the files say how their channels divide among inputs, as those written here do.
   */
  public boolean statesInputs() {
    return statesInputs;
  }

  /** Returns the earliest file's start in seconds, where files have a clock, as REW's text has. */
  public OptionalDouble startTime() {
    return startTime;
  }

  /** Returns what was stored with the filters; empty unless all the files agree. */
  public FilterMetadata metadata() {
    return metadata;
  }

  /** Returns the choices made in reading, such as the measurements taken, a line each. */
  public List<String> notes() {
    return notes;
  }

  /** Returns what looks wrong in the files, a line each. */
  public List<String> warnings() {
    return warnings;
  }
}
