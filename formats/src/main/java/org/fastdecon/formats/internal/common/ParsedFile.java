package org.fastdecon.formats.internal.common;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a format's reader found in one file. */
public final class ParsedFile {
  public final String format;
  public final List<double[]> channels;
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** In hertz, or zero if the file does not say. */
  public double sampleRate;

  /** Among how many inputs the channels divide, or zero if the file does not say. */
  public int inputs;

  /** The first sample's time in seconds, on a clock that other files share; otherwise NaN. */
  public double startTime = Double.NaN;

  /** By how many samples each channel is still to be delayed. */
  public final double[] delays;

  /** The level in dB for which a sample of 1 stands, on a scale that other files share, or NaN. */
  public double fullScaleDb = Double.NaN;

  public final Map<Statement.Topic, Statement> header = new EnumMap<>(Statement.Topic.class);

  public Map<String, String> metadata = Map.of();

  public ParsedFile(String format, List<double[]> channels) {
    this.format = format;
    this.channels = new ArrayList<>(channels);
    this.delays = new double[channels.size()];
  }

  public int taps() {
    return channels.stream().mapToInt(channel -> channel.length).max().orElse(0);
  }
}
