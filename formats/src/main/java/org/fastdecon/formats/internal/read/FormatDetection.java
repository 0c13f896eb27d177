package org.fastdecon.formats.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.array.MatFormat;
import org.fastdecon.formats.internal.array.NpyFormat;
import org.fastdecon.formats.internal.array.PirFormat;
import org.fastdecon.formats.internal.array.RawFormat;
import org.fastdecon.formats.internal.common.Hdf5;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.Sidecar;
import org.fastdecon.formats.internal.common.TextDecoder;
import org.fastdecon.formats.internal.sofa.SofaFormat;
import org.fastdecon.formats.internal.text.TextFormat;
import org.fastdecon.formats.internal.wav.CompressedAudio;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavResponses;

/** Chooses a file's reader by its content, and checks what every format must satisfy. */
final class FormatDetection {
  private static final String JAVA_OBJECTS = "\254\355\0\5";

  private FormatDetection() {}

  static ParsedFile read(Path path, ReadSettings settings) {
    return InputFile.blaming(
        path,
        () -> {
          InputFile file = InputFile.open(path);
          // The WAV reader checks the samples as they pass.
          return WavReader.isWav(file.head())
              ? checked(WavResponses.read(file))
              : finite(checked(parse(file, settings)));
        });
  }

  private static ParsedFile parse(InputFile file, ReadSettings settings) {
    if (file.hasMagic(0, NpyFormat.MAGIC)) {
      return NpyFormat.read(file, settings.axes);
    }
    if (file.hasMagic(0, MatFormat.MAGIC)) {
      return MatFormat.read(file, settings.variable, settings.axes);
    }
    if (file.hasMagic(0, Hdf5.MAGIC)) {
      return SofaFormat.read(file, settings.sofa());
    }
    if (file.hasMagic(0, PirFormat.MAGIC)) {
      return PirFormat.read(file);
    }
    refuseUnreadFormats(file);
    if (settings.rawType == null
        && TextDecoder.isText(file.head())
        && !(RawFormat.claims(file, settings.rawType) && isSurelyRaw(file))) {
      Require.that(
          !TextDecoder.isJson(file.head()),
          "is JSON, as IIR filters are, but FIR filters or impulse responses are needed; design them with `FastDeconvolution.withTaps()`");
      return TextFormat.read(file, settings.text());
    }
    if (RawFormat.claims(file, settings.rawType)) {
      return RawFormat.read(file, settings.rawType, settings.rawChannels);
    }
    Optional<String> compressed = CompressedAudio.name(file.head());
    throw new BadInputException(
        compressed.isPresent()
            ? CompressedAudio.advice(compressed.get())
            : "not WAV, text, NPY, MAT, SOFA or ARTA (text holds no control characters); export it as WAV, or, if it holds raw samples and no header, give `rawType()`");
  }

  /** A few raw samples may by chance hold no control character, but text has lines or is ASCII. */
  private static boolean isSurelyRaw(InputFile file) {
    String head = TextDecoder.decode(file.head());
    return Files.exists(Sidecar.of(file.path()))
        || (head.lines().count() == 1 && head.chars().anyMatch(each -> each > 127));
  }

  /** These have headers, which must not be taken for raw samples under any name or setting. */
  private static void refuseUnreadFormats(InputFile file) {
    Require.that(!file.hasMagic(0, "RIFF"), "the file is truncated, or is RIFF but not WAV");
    Require.that(
        !file.hasMagic(0, "PK\3\4"),
        "this is a ZIP archive; unpack an .npz, or save a spreadsheet as CSV");
    Require.that(
        !file.hasMagic(0, JAVA_OBJECTS),
        "this is a file of Java objects, as REW's .mdat is; export the impulse response as text or WAV");
    if (!TextDecoder.isText(file.head())) {
      CompressedAudio.certainName(file.head())
          .ifPresent(
              name -> {
                throw new BadInputException(CompressedAudio.advice(name));
              });
    }
  }

  private static ParsedFile checked(ParsedFile parsed) {
    Require.that(parsed.taps() > 0, "holds no samples");
    Require.that(
        parsed.sampleRate >= 0 && Double.isFinite(parsed.sampleRate),
        "states a sample rate of %s Hz",
        MessageText.exact(parsed.sampleRate));
    return parsed;
  }

  private static ParsedFile finite(ParsedFile parsed) {
    for (int channel = 0; channel < parsed.channels.size(); channel++) {
      double[] samples = parsed.channels.get(channel);
      for (int index = 0; index < samples.length; index++) {
        if (!Double.isFinite(samples[index])) {
          throw new BadInputException(
              "sample " + index + " of channel " + (channel + 1) + " is " + samples[index]);
        }
      }
    }
    return parsed;
  }
}
