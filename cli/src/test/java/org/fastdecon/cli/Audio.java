package org.fastdecon.cli;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** Audio files for the commands' tests: a column of a matrix, with no metadata. */
public final class Audio {
  private Audio() {}

  /** Returns a file's channels as they are stored, whatever its metadata says. */
  public static double[][] channels(Path file) {
    try (WavReader reader = WavReader.open(file)) {
      return reader.readAll(Integer.MAX_VALUE);
    }
  }

  public static Path write(FilterMatrix audio, Path file) {
    WavFormat format = new WavFormat(audio.paths(), (long) audio.sampleRate(), SampleType.FLOAT64);
    try (WavWriter writer = WavWriter.create(file, format, audio.taps(), "")) {
      writer.write(
          IntStream.range(0, audio.paths())
              .mapToObj(path -> audio.path(path % audio.outputs(), path / audio.outputs()))
              .toArray(double[][]::new),
          0,
          audio.taps());
      writer.finish();
    }
    return file;
  }
}
