package org.fastdecon.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.internal.Require;
import org.fastdecon.formats.internal.wav.CompressedAudio;
import org.fastdecon.formats.internal.wav.WavReader;

/** Chooses a file's reader by its content, and checks what every format must satisfy. */
final class Formats {
  private Formats() {}

  static Recording read(Path path, ReadSettings settings) {
    return InputFile.blaming(path, () -> checked(parse(InputFile.open(path), settings)));
  }

  private static Recording parse(InputFile file, ReadSettings settings) {
    if (WavReader.isWav(file.head())) {
      return WavResponses.read(file);
    }
    if (file.hasMagic(0, NpyFormat.MAGIC)) {
      return NpyFormat.read(file, settings);
    }
    if (file.hasMagic(0, MatFormat.MAGIC)) {
      return MatFormat.read(file, settings);
    }
    if (file.hasMagic(0, Hdf5.MAGIC)) {
      return SofaFormat.read(file, settings);
    }
    Require.that(!file.hasMagic(0, "RIFF"), "the file is truncated, or is RIFF but not WAV");
    Require.that(
        !file.hasMagic(0, "PK\3\4"),
        "this is a ZIP archive; unpack an .npz, or save a spreadsheet as CSV");
    if (settings.rawType == null
        && Text.isText(file.head())
        && !(RawFormat.claims(file, settings) && Files.exists(Sidecar.of(file.path())))) {
      return TextFormat.read(file, settings);
    }
    if (RawFormat.claims(file, settings)) {
      return RawFormat.read(file, settings);
    }
    Optional<String> compressed = CompressedAudio.name(file.head());
    throw new BadInputException(
        compressed.isPresent()
            ? CompressedAudio.advice(compressed.get())
            : "not WAV, text, NPY, MAT or SOFA; if it holds raw samples, give --raw-type");
  }

  private static Recording checked(Recording recording) {
    Require.that(recording.taps() > 0, "holds no samples");
    Require.that(
        recording.sampleRate >= 0 && Double.isFinite(recording.sampleRate),
        "states a sample rate of %s Hz",
        Words.exact(recording.sampleRate));
    for (int channel = 0; channel < recording.channels.size(); channel++) {
      double[] samples = recording.channels.get(channel);
      for (int index = 0; index < samples.length; index++) {
        if (!Double.isFinite(samples[index])) {
          throw new BadInputException(
              "sample " + index + " of channel " + (channel + 1) + " is " + samples[index]);
        }
      }
    }
    return recording;
  }
}
