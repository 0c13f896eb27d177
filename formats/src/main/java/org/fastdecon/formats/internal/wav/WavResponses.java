package org.fastdecon.formats.internal.wav;

import java.io.ByteArrayInputStream;
import java.nio.DoubleBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.ParsedFile;

/** Responses in WAV files, whose comment holds the metadata. */
public final class WavResponses {

  private WavResponses() {}

  public static ParsedFile read(InputFile file) {
    try (WavReader reader = open(file)) {
      WavFormat format = reader.format();
      FileLimits.check(format.channels(), (double) reader.frames());
      ParsedFile parsed =
          new ParsedFile("WAV, " + format.type(), List.of(reader.readAll(FileLimits.MAX_SAMPLES)));
      parsed.sampleRate = (double) format.sampleRate();
      reader.remark().ifPresent(parsed.notes::add);
      FilterHeader header = FilterHeader.parse(reader.comment().lines().toList());
      return header == null ? parsed : header.describe(parsed);
    }
  }

  private static WavReader open(InputFile file) {
    return file.isPipe()
        ? WavReader.open(
            Channels.newChannel(new ByteArrayInputStream(file.bytes())), file.path().toString())
        : WavReader.open(file.path());
  }

  public static void write(FilterMatrix filters, boolean doubles, FilterHeader header, Path file) {
    SampleType type = doubles ? SampleType.FLOAT64 : SampleType.FLOAT32;
    WavFormat format = new WavFormat(filters.paths(), (long) Math.rint(filters.sampleRate()), type);
    try (WavWriter writer = WavWriter.create(file, format, filters.taps(), header.format(""))) {
      DoubleBuffer[] channels = new DoubleBuffer[filters.paths()];
      Arrays.setAll(channels, path -> filters.view(filters.outputOf(path), filters.inputOf(path)));
      writer.writeAll(channels);
      writer.finish();
    }
  }
}
