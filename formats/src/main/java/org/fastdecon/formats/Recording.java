package org.fastdecon.formats;

import java.util.ArrayList;
import java.util.List;

/** What a format's reader found in one file. */
final class Recording {
  final String format;
  final List<double[]> channels;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** In hertz, or zero if the file does not say. */
  double sampleRate;

  /** Among how many inputs the channels divide, or zero if the file does not say. */
  int inputs;

  /** The first sample's time in seconds, on a clock that other files share; otherwise NaN. */
  double startTime = Double.NaN;

  /** By how many samples each channel is still to be delayed. */
  final double[] delays;

  FilterMetadata metadata = FilterMetadata.empty();

  Recording(String format, List<double[]> channels) {
    this.format = format;
    this.channels = channels;
    this.delays = new double[channels.size()];
  }

  int taps() {
    return channels.stream().mapToInt(channel -> channel.length).max().orElse(0);
  }
}
