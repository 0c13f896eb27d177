package org.fastdecon.results.internal.figures;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a figure holds. A part that does not apply, or of which there is only one, is empty.
 *
 * @param position a group of microphones, as the user named it
 * @param seat one of them, where each should hear the same
 * @param channel a signal, a channel, or a pair of them
 * @param range the bass, the middle or the treble
 */
public record Place(String position, String seat, String channel, String range) {
  /** The place of a figure that is about the plant or the filters as a whole. */
  public static final Place WHOLE = new Place("", "", "", "");

  public static Place at(String position) {
    return new Place(position, "", "", "");
  }

  public Place on(String newChannel) {
    return new Place(position, seat, newChannel, range);
  }

  public Place in(String newRange) {
    return new Place(position, seat, channel, newRange);
  }

  /** Returns the same place for a text that has named the position already. */
  public Place withinPosition() {
    return new Place("", seat, channel, range);
  }

  boolean isPickedBy(String choice) {
    return List.of(position, seat, channel, range).contains(choice);
  }

  /** Returns such words as " (bass, channel 2, microphone 18)", or none for the whole. */
  public String inBrackets() {
    String words =
        Stream.of(range, channel, seat.isEmpty() ? position : seat)
            .filter(part -> !part.isEmpty())
            .collect(joining(", "));
    return words.isEmpty() ? "" : " (" + words + ")";
  }
}
