package org.fastdecon.core.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.Require;

/** The responses in one recording of a sweep, and how well they were measured. */
public final class MeasuredPlant {
  /**
   * The quality of one response. Both levels are NaN if the sweep was not heard.
   *
   * @param channel the recording's channel, counted from 0
   * @param loudspeaker counted from 0
   * @param noiseDb the power of the noise against that of the response's peak
   * @param distortionDb the energy of harmonics 2 to 5 against the response's. Where noise hides
   *     them, it is the least that could be seen. It is NaN unless the sweep is exponential.
   */
  public record Quality(int channel, int loudspeaker, double noiseDb, double distortionDb) {}

  private final FilterMatrix responses;
  private final boolean hasLoopback;
  private final OptionalDouble driftPpm;
  private final List<Quality> qualities;
  private final List<String> notes;
  private final List<String> warnings;

  MeasuredPlant(
      FilterMatrix responses,
      boolean hasLoopback,
      OptionalDouble driftPpm,
      List<Quality> qualities,
      List<String> notes,
      List<String> warnings) {
    this.responses = responses;
    this.hasLoopback = hasLoopback;
    this.driftPpm = driftPpm;
    this.qualities = List.copyOf(qualities);
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Joins measurements of the same loudspeakers at several positions into one plant, each adding
   * its microphones. Without a loop-back, several recordings share no clock. Each is then moved as
   * a whole, so that the first sound of all comes at the same time.
   */
  public static FilterMatrix join(List<MeasuredPlant> measurements) {
    Require.that(!measurements.isEmpty(), "no measurement to join");
    FilterMatrix first = measurements.get(0).responses;
    boolean moved = measurements.size() > 1 && !measurements.stream().allMatch(m -> m.hasLoopback);
    int lead = 0;
    for (MeasuredPlant each : measurements) {
      Require.that(
          each.responses.inputs() == first.inputs()
              && each.responses.sampleRate() == first.sampleRate(),
          "measurements of %s and of %s cannot be joined",
          first,
          each.responses);
      lead = Math.max(lead, Envelopes.onset(each.responses) - Envelopes.silence(each.responses));
    }
    List<double[]> paths = new ArrayList<>();
    for (int input = 0; input < first.inputs(); input++) {
      for (MeasuredPlant each : measurements) {
        FilterMatrix part = each.responses;
        int start = moved ? Envelopes.onset(part) - lead : 0;
        for (int output = 0; output < part.outputs(); output++) {
          paths.add(Stretches.cut(part.path(output, input), start, part.taps() - start));
        }
      }
    }
    return FilterMatrix.ofChannels(first.inputs(), paths).withSampleRate(first.sampleRate());
  }

  /** Returns the plant: an output for each microphone, and an input for each loudspeaker. */
  public FilterMatrix responses() {
    return responses;
  }

  /**
   * Returns by how many parts in a million the recorder's clock ran faster than the player's. That
   * has been corrected. It is unknown without markers or a loop-back.
   */
  public OptionalDouble driftPpm() {
    return driftPpm;
  }

  /** Returns the quality of each response, loudspeaker by loudspeaker. */
  public List<Quality> qualities() {
    return qualities;
  }

  /** Returns the choices that were made, a line each. */
  public List<String> notes() {
    return notes;
  }

  /** Returns what looks wrong in the recording, a line each. */
  public List<String> warnings() {
    return warnings;
  }
}
