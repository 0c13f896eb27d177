package org.fastdecon.formats.internal.common;

/**
 * What a file's header says about how it was measured.
 *
 * @param value what must be equal in files that belong together
 * @param line as it is written, to be quoted
 */
public record Statement(String value, String line) {
  /** What a statement is about. */
  public enum Topic {
    NO_TIMING_REFERENCE,
    TIMING_REFERENCE,
    TIMING_OFFSET,
    MINIMUM_PHASE,
    SWEEP_LEVEL
  }
}
