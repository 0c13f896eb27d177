package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.play.AudioFiles;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** Whole WAV files of sound, such as a sweep and its recording, as a column of channels. */
public final class Recordings {
  private static final int BLOCK_FRAMES = 4096;

  private Recordings() {}

  /** Reads a file, or the standard input for the path {@code -}. */
  public static FilterMatrix read(Path file) {
    try (WavReader reader = AudioFiles.open(file)) {
      FileLimits.check(reader.format().channels(), (double) reader.frames());
      double[][] channels = reader.readAll(FileLimits.MAX_SAMPLES);
      Require.that(channels[0].length > 0, "%s: holds no samples", file);
      return FilterMatrix.wrap(1, channels).withSampleRate((double) reader.format().sampleRate());
    }
  }

  /** Writes integers of 24 bits, which every player takes, to a file or to {@code -}. */
  public static void write(FilterMatrix sound, Path file) {
    AudioFiles.check(file, List.of());
    WavFormat format =
        new WavFormat(sound.paths(), Math.round(sound.sampleRate()), SampleType.INT24);
    try (WavWriter writer = AudioFiles.create(file, format, sound.taps())) {
      double[][] block = new double[sound.paths()][BLOCK_FRAMES];
      for (int start = 0; start < sound.taps(); start += BLOCK_FRAMES) {
        int frames = Math.min(BLOCK_FRAMES, sound.taps() - start);
        for (int path = 0; path < block.length; path++) {
          sound.view(sound.outputOf(path), sound.inputOf(path)).get(start, block[path], 0, frames);
        }
        writer.write(block, 0, frames);
      }
      writer.finish();
    }
  }
}
