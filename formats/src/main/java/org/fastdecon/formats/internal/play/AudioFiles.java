package org.fastdecon.formats.internal.play;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** Opens the audio that is played and creates the result, as files or as the standard streams. */
public final class AudioFiles {
  private static final Path STANDARD_STREAM = Path.of("-");
  private static final Pattern OTHER_FORMATS =
      Pattern.compile(
          "(?is).*\\.(flac|mp3|ogg|opus|m4a|aac|aiff?|caf|w64|wv|raw|pcm|f32|npy|txt|csv)");

  private AudioFiles() {}

  public static WavReader open(Path audio) {
    return audio.equals(STANDARD_STREAM)
        ? WavReader.open(new FileInputStream(FileDescriptor.in).getChannel(), "stdin")
        : WavReader.open(audio);
  }

  /** Refuses an output that is not named as WAV, cannot be written, or is one of the inputs. */
  public static void check(Path output, List<Path> inputs) {
    Require.that(
        !OTHER_FORMATS.matcher(output.toString()).matches(),
        "%s: the result is WAV; for another format, write it to - and pipe that into ffmpeg or SoX",
        output);
    if (!output.equals(STANDARD_STREAM)) {
      AtomicFile.check(
          output,
          inputs.stream()
              .map(file -> file.equals(STANDARD_STREAM) ? Path.of("/dev/stdin") : file)
              .toList());
    }
  }

  /** Starts the result of filtering audio, which is longer by a tail. */
  public static WavWriter create(
      Path output, WavReader audio, int channels, int tail, SampleType type) {
    WavFormat source = audio.format();
    WavFormat format =
        new WavFormat(
            channels,
            source.sampleRate(),
            type,
            channels == source.channels() ? source.channelMask() : 0);
    long frames =
        audio.frames() == WavFormat.UNKNOWN_LENGTH
            ? WavFormat.UNKNOWN_LENGTH
            : audio.frames() + tail;
    return create(output, format, frames);
  }

  public static WavWriter create(Path output, WavFormat format, long frames) {
    return output.equals(STANDARD_STREAM)
        ? WavWriter.create(
            new FileOutputStream(FileDescriptor.out).getChannel(), "stdout", format, frames)
        : WavWriter.create(output, format, frames, "");
  }

  /**
   * Returns a warning if a finished result has clipped, or will when it is played, despite a gain.
   */
  public static Optional<String> levelWarning(WavWriter result, SampleType type, double gainDb) {
    double peakDb = 20 * Math.log10(result.peak());
    if (result.clippedSamples() > 0) {
      return Optional.of(
          MessageText.count(result.clippedSamples(), "sample")
              + " clipped; "
              + remedy(peakDb - gainDb)
              + " avoids it, as does float output (`bits(32)`)");
    }
    return type.isFloat() && peakDb > 0
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "the output peaks at %.2f dB over full scale, and will clip when played without %s",
                peakDb,
                remedy(peakDb - gainDb)))
        : Optional.empty();
  }

  /** The gain is rounded away from the peak, so that it is enough. */
  private static String remedy(double peakDb) {
    return String.format(
        Locale.ROOT, "a gain of %.2f dB (`gainDb(%<.2f)`)", -Math.ceil(100 * peakDb + 0.1) / 100);
  }
}
