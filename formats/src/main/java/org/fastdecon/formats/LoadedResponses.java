package org.fastdecon.formats;

import java.util.List;
import java.util.OptionalDouble;
import org.fastdecon.core.FilterMatrix;

/** A matrix that was read, with what its files said besides. */
public final class LoadedResponses {
  private final FilterMatrix matrix;
  private final List<String> formats;
  private final boolean statesSampleRate;
  private final boolean statesInputs;
  private final FilterMetadata metadata;
  private final OptionalDouble startTime;
  private final List<String> notes;
  private final List<String> warnings;

  LoadedResponses(
      FilterMatrix matrix, List<Recording> recordings, List<String> notes, List<String> warnings) {
    this.matrix = matrix;
    this.formats = recordings.stream().map(recording -> recording.format).toList();
    this.statesSampleRate = recordings.stream().anyMatch(recording -> recording.sampleRate > 0);
    this.statesInputs = recordings.stream().allMatch(recording -> recording.inputs > 0);
    this.startTime =
        recordings.stream()
            .mapToDouble(recording -> recording.startTime)
            .filter(Double::isFinite)
            .min();
    FilterMetadata first = recordings.get(0).metadata;
    boolean agreed = recordings.stream().allMatch(recording -> recording.metadata.equals(first));
    this.metadata = agreed ? first : FilterMetadata.empty();
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the responses. */
  public FilterMatrix matrix() {
    return matrix;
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
