package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.Job;
import org.fastdecon.core.Precision;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.PathOrder;
import org.fastdecon.formats.internal.play.AudioFiles;
import org.fastdecon.formats.internal.play.AudioLoop;
import org.fastdecon.formats.internal.play.DiagonalConvolver;
import org.fastdecon.formats.internal.play.Routing;
import org.fastdecon.formats.internal.read.MatrixAssembler;
import org.fastdecon.formats.internal.read.ReadSettings;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/**
 * Plays WAV audio through a file of FIR or IIR filters, in bounded memory. The result includes the
 * filters' tail. As the audio or the result, the path {@code -} stands for the standard input or
 * output. Each setter changes this playback and returns it.
 *
 * <pre>{@code
 * try (Backend backend = Backends.open("cpu");
 *     Playback playback = Playback.open(Path.of("xtc.wav"), Path.of("music.wav"))) {
 *   playback.bits(24).writeTo(Path.of("out.wav"), backend).forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>The number of inputs comes from the audio. A mono filter, or one with as many channels as the
 * audio, filters each channel by itself, unless the reader was given a shape or the file was
 * designed as a matrix.
 */
public final class Playback implements AutoCloseable {
  /** Roughly the operations for each sample of each channel, most of them in transforms. */
  private static final double OPERATIONS_PER_SAMPLE = 60;

  /** A complex multiplication and addition in each bin of each path. */
  private static final double OPERATIONS_PER_PATH = 8;

  private static final int MOST_GAIN_DB = 200;

  private sealed interface Filters {}

  private record Fir(LoadedResponses read, Routing routing) implements Filters {}

  private record Iir(IirFilter filter) implements Filters {}

  private final Path filterFile;
  private final Path audioFile;
  private final WavReader audio;
  private final Filters filters;
  private SampleType type = SampleType.FLOAT32;
  private LongConsumer progress = frames -> {};
  private double gainDb;
  private boolean played;

  /** 0 leaves the length to the convolver. */
  private int blockFrames;

  private Playback(Path filterFile, ResponseReader reader, Path audioFile, WavReader audio) {
    Require.that(audio.frames() != 0, "%s: holds no samples", audioFile);
    this.filterFile = filterFile;
    this.audioFile = audioFile;
    this.audio = audio;
    this.filters = IirFiles.holds(filterFile) ? readIir() : readFir(reader.copyOfSettings());
  }

  /** Reads the filters and the audio's header, and checks that they fit each other. */
  public static Playback open(Path filters, Path audio) {
    return open(filters, Responses.reader(), audio);
  }

  /**
   * The same, with a reader for FIR filters. Filters that state no rate take the reader's, or else
   * the audio's.
   */
  public static Playback open(Path filters, ResponseReader reader, Path audio) {
    WavReader opened = AudioFiles.open(audio);
    try {
      return new Playback(filters, reader, audio, opened);
    } catch (RuntimeException failure) {
      opened.close();
      throw failure;
    }
  }

  private Fir readFir(ReadSettings settings) {
    int channels = audio.format().channels();
    if (settings.sampleRate == 0) {
      settings.sampleRate = (double) sampleRate();
    }
    if (settings.order == PathOrder.BY_OUTPUT && settings.inputs == 0 && settings.outputs == 0) {
      settings.inputs = channels;
    }
    LoadedResponses read = new LoadedResponses(MatrixAssembler.read(List.of(filterFile), settings));
    requireRate(read.matrix().sampleRate());
    return new Fir(read, Routing.forAudio(read.matrix(), origin(read), channels));
  }

  private static Routing.Origin origin(LoadedResponses read) {
    if (read.shapeIsGiven()) {
      return Routing.Origin.SHAPE_GIVEN;
    }
    if (read.metadata().perChannel()) {
      return Routing.Origin.PER_CHANNEL;
    }
    return read.metadata().get("method").isPresent()
        ? Routing.Origin.DESIGNED_MATRIX
        : Routing.Origin.UNKNOWN;
  }

  private Iir readIir() {
    IirFilter filter = IirFiles.read(filterFile);
    requireRate(filter.sampleRate());
    if (filter.paths() > 1) {
      Routing.requireInputs(filter.inputs(), audio.format().channels());
    }
    return new Iir(filter);
  }

  private void requireRate(double filterRate) {
    Require.that(
        Math.round(filterRate) == sampleRate(),
        "%s is at %s Hz, but %s is at %d Hz; nothing is resampled",
        filterFile,
        MessageText.exact(filterRate),
        audioFile,
        sampleRate());
  }

  /** Sets the result's samples: integers of 16 or 24 bits, or floats of 32 (the default) or 64. */
  public Playback bits(int bits) {
    type =
        switch (bits) {
          case 16 -> SampleType.INT16;
          case 24 -> SampleType.INT24;
          case 32 -> SampleType.FLOAT32;
          case 64 -> SampleType.FLOAT64;
          default -> throw new BadInputException("`bits()` must be 16, 24, 32 or 64, not " + bits);
        };
    return this;
  }

  /**
   * Filters in blocks of so many frames, for low latency. A pipe gets each before the next is read.
   */
  public Playback blockFrames(int frames) {
    Require.that(
        frames > 0 && frames <= Contract.MAX_FFT_SIZE / 2,
        "`blockFrames()` must be from 1 to %d, not %d",
        Contract.MAX_FFT_SIZE / 2,
        frames);
    blockFrames = frames;
    return this;
  }

  /** Sets a gain for the result. It is applied before the samples are rounded or clipped. */
  public Playback gainDb(double decibels) {
    Require.that(
        Math.abs(decibels) <= MOST_GAIN_DB,
        "`gainDb()` must be within %d dB of 0, not %s",
        MOST_GAIN_DB,
        decibels);
    gainDb = decibels;
    return this;
  }

  /** Sets a listener that is told, after each block, how many frames have been read. */
  public Playback progress(LongConsumer framesRead) {
    progress = framesRead;
    return this;
  }

  /**
   * Returns FIR filters as they were read, with their notes and warnings; nothing for IIR filters.
   */
  public Optional<LoadedResponses> firFilters() {
    return filters instanceof Fir fir ? Optional.of(fir.read) : Optional.empty();
  }

  /** Returns the audio's rate in hertz. */
  public long sampleRate() {
    return audio.format().sampleRate();
  }

  /** Returns the audio's length, or −1 for a stream that does not state it. */
  public long frames() {
    return audio.frames();
  }

  /** Returns the precision that a backend needs for the result's samples. */
  public Precision precision() {
    return type == SampleType.FLOAT64 ? Precision.DOUBLE : Precision.SINGLE;
  }

  /** Describes the work, for choosing a backend. IIR filters need none. */
  public Job job() {
    if (!(filters instanceof Fir fir)) {
      return Job.of(precision(), 0);
    }
    Routing routing = fir.routing;
    double transforms = OPERATIONS_PER_SAMPLE * (routing.inputs() + routing.outputs());
    double products = OPERATIONS_PER_PATH * routing.filters().paths();
    int taps = routing.filters().taps();
    double frames =
        frames() == WavFormat.UNKNOWN_LENGTH ? Double.POSITIVE_INFINITY : frames() + (double) taps;
    double preparation = OPERATIONS_PER_SAMPLE * routing.filters().paths() * taps;
    if (blockFrames == 0) {
      return Job.of(precision(), preparation + frames * (transforms + products));
    }
    // A stream has a segment of about six partitions for each fourfold of its block.
    double segments = Math.max(1, Math.log((double) taps / blockFrames) / Math.log(4));
    double perFrame = segments * (transforms + 6 * products);
    return new Job(precision(), 2 * preparation + frames * perFrame, blockFrames * perFrame);
  }

  /**
   * Plays all the audio, which can be done once. An older file is replaced whole or not at all.
   *
   * @param backend convolves with FIR filters; IIR filters run without it
   * @return warnings, such as of clipping
   */
  public List<String> writeTo(Path output, Backend backend) {
    if (played) {
      throw new IllegalStateException("the audio has been played; open it again");
    }
    AudioFiles.check(output, List.of(filterFile, audioFile));
    played = true;
    int tail =
        filters instanceof Fir fir
            ? fir.routing.filters().taps() - 1
            : ((Iir) filters).filter.tail();
    try (Convolver convolver = convolver(backend);
        WavWriter writer = AudioFiles.create(output, audio, convolver.outputs(), tail, type)) {
      AudioLoop loop =
          new AudioLoop(audio, convolver, writer, tail, precision() == Precision.DOUBLE);
      if (blockFrames > 0 && writer.isLive()) {
        loop.inTurn(progress);
      } else {
        loop.overlapped(progress);
      }
      return Stream.concat(
              audio.doubt().stream().map(doubt -> audioFile + ": " + doubt),
              AudioFiles.levelWarning(writer, type, gainDb).stream())
          .toList();
    }
  }

  private Convolver convolver(Backend backend) {
    if (filters instanceof Fir fir) {
      return fir.routing
          .scaledDb(gainDb)
          .convolver(
              matrix ->
                  blockFrames == 0
                      ? backend.convolver(matrix)
                      : backend.convolver(matrix, blockFrames));
    }
    IirFilter filter = ((Iir) filters).filter.scaledDb(gainDb);
    Supplier<Convolver> stream =
        () -> blockFrames == 0 ? filter.stream() : filter.stream(blockFrames);
    return filter.paths() == 1
        ? new DiagonalConvolver(Stream.generate(stream).limit(audio.format().channels()).toList())
        : stream.get();
  }

  /** Closes the audio. */
  @Override
  public void close() {
    audio.close();
  }

  /** Returns the filters as they will play, such as {@code 2×2, 4096 taps, 44100 Hz}. */
  @Override
  public String toString() {
    return filters instanceof Fir fir ? fir.routing.toString() : ((Iir) filters).filter.toString();
  }
}
