package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Require;
import org.fastdecon.formats.internal.common.Limits;
import org.fastdecon.formats.internal.play.AudioFiles;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** Whole WAV files of sound, such as a sweep and its recording, as a column of channels. */
public final class Recordings {
  private Recordings() {}

  /** Reads a file, or the standard input for the path {@code -}. */
  public static FilterMatrix read(Path file) {
    try (WavReader reader = AudioFiles.open(file)) {
      double[][] channels = reader.readAll(Limits.MAX_SAMPLES);
      Require.that(channels[0].length > 0, "%s: holds no samples", file);
      return FilterMatrix.wrap(1, channels).withSampleRate((double) reader.format().sampleRate());
    }
  }

  /** Writes integers of 24 bits, which every player takes, to a file or to {@code -}. */
  public static void write(FilterMatrix sound, Path file) {
    double[][] channels = Blocks.channels(sound);
    AudioFiles.check(file, List.of());
    WavFormat format =
        new WavFormat(channels.length, Math.round(sound.sampleRate()), SampleType.INT24);
    try (WavWriter writer = AudioFiles.create(file, format, sound.taps())) {
      writer.write(channels, 0, sound.taps());
      writer.finish();
    }
  }
}
