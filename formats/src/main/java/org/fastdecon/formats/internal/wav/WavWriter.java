package org.fastdecon.formats.internal.wav;

import static java.util.Objects.requireNonNull;
import static org.fastdecon.formats.internal.wav.WavFormat.UNKNOWN_LENGTH;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;

/**
 * Writes a WAV file or pipe in bounded memory: plain RIFF below 4 GiB, RF64 above. Integers are
 * rounded without dither, and clipped. Failures are unchecked, and name the file.
 */
public final class WavWriter implements AutoCloseable {
  private static final int MAX_FRAME_BYTES = 0xFFFF;

  private final WritableByteChannel channel;
  private final @Nullable AtomicFile file;
  private final String name;
  private final WavFormat format;
  private final HeaderLayout layout;
  private final long promisedFrames;
  private final SampleEncoder encoder;
  private boolean started;
  private long framesWritten;

  private WavWriter(
      WritableByteChannel channel,
      @Nullable AtomicFile file,
      String name,
      WavFormat format,
      long frames,
      String comment) {
    this.channel = channel;
    this.file = file;
    this.name = name;
    this.format = format;
    this.layout = new HeaderLayout(format, comment, frames);
    this.promisedFrames = frames;
    this.encoder = new SampleEncoder(format);
  }

  /**
   * Starts a file, which replaces an older one only at {@link #finish}.
   *
   * @param frames the length, or {@link WavFormat#UNKNOWN_LENGTH}
   * @param comment text for {@link WavReader#comment}, or "". It is stored as the standard INFO
   *     comment, which other programs show or skip without a warning.
   */
  public static WavWriter create(Path output, WavFormat format, long frames, String comment) {
    requireStorable(output.toString(), format);
    AtomicFile file = AtomicFile.create(output);
    return new WavWriter(file.channel(), file, output.toString(), format, frames, comment);
  }

  /** Starts a stream, which messages will call {@code name}, and which it leaves open. */
  public static WavWriter create(
      WritableByteChannel stream, String name, WavFormat format, long frames) {
    requireStorable(name, format);
    return new WavWriter(stream, null, name, format, frames, "");
  }

  private static void requireStorable(String name, WavFormat format) {
    int most = MAX_FRAME_BYTES / format.type().bytes();
    Require.that(
        format.channels() > 0 && format.channels() <= most,
        "%s: a WAV file holds 1 to %d channels of %s, not %d",
        name,
        most,
        format.type(),
        format.channels());
    Require.that(
        format.sampleRate() > 0 && format.sampleRate() <= WavFormat.MAX_FIELD,
        "%s: a WAV file cannot have a rate of %d Hz",
        name,
        format.sampleRate());
  }

  /** Writes {@code count} frames from {@code [channel][start …]}. */
  public void write(double[][] channels, int start, int count) {
    writeFrames(channels, start, count);
  }

  /** Writes {@code count} frames from {@code [channel][start …]}. */
  public void write(float[][] channels, int start, int count) {
    writeFrames(channels, start, count);
  }

  /**
   * Writes all the frames that were promised, with several threads unless the output is a pipe. The
   * samples must be floats, as neither clipping nor a pad byte is seen to.
   */
  void writeAll(DoubleBuffer[] channels) {
    int frames = Math.toIntExact(promisedFrames);
    if (isLive()) {
      writeFrames(channels, 0, frames);
      return;
    }
    start();
    long first = layout.bytes(frames).remaining();
    FileChannel seekable = requireNonNull(file).channel();
    FileSection.divide(
        format,
        frames,
        (start, end) -> {
          FileSection section =
              new FileSection(seekable, first + (long) start * format.frameBytes());
          send(new SampleEncoder(format), channels, start, end - start, section);
        });
    framesWritten = frames;
  }

  /**
   * Tells whether frames can be heard as they are written. A file appears only when it is whole.
   */
  public boolean isLive() {
    return file == null || !file.isSeekable();
  }

  /** Returns the largest magnitude so far, before clipping. */
  public double peak() {
    return encoder.peak();
  }

  /** Returns how many samples an integer type could not hold. */
  public long clippedSamples() {
    return encoder.clipped();
  }

  /** Completes the header where it can be reached, and puts the file in place. */
  public void finish() {
    if (promisedFrames != UNKNOWN_LENGTH && framesWritten != promisedFrames) {
      throw new IllegalStateException(framesWritten + " of " + promisedFrames + " frames written");
    }
    start();
    boolean seekable = !isLive();
    // Where no size is stated, a reader would take the pad byte for a sample.
    if (framesWritten * format.frameBytes() % 2 == 1
        && (seekable || promisedFrames != UNKNOWN_LENGTH)) {
      send(ByteBuffer.allocate(1), channel);
    }
    if (file != null) {
      if (seekable) {
        rewind(file);
        send(layout.bytes(framesWritten), channel);
      }
      file.commit();
    }
  }

  /** Discards an unfinished file. */
  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private void writeFrames(Object[] channels, int start, int count) {
    start();
    send(encoder, channels, start, count, channel);
    framesWritten += count;
  }

  private void send(
      SampleEncoder encoder, Object[] channels, int start, int count, WritableByteChannel to) {
    for (int done = 0; done < count; done += format.pieceFrames()) {
      ByteBuffer piece =
          encoder.encode(channels, start + done, Math.min(count - done, format.pieceFrames()));
      if (!Double.isFinite(encoder.peak())) {
        throw new BadInputException(name + ": a sample is NaN or too large for " + format.type());
      }
      send(piece, to);
    }
  }

  private void start() {
    if (!started) {
      started = true;
      send(layout.bytes(promisedFrames), channel);
    }
  }

  private void rewind(AtomicFile seekable) {
    try {
      seekable.channel().position(0);
    } catch (IOException failure) {
      throw IoFailures.naming(name, failure);
    }
  }

  private void send(ByteBuffer data, WritableByteChannel to) {
    try {
      while (data.hasRemaining()) {
        to.write(data);
      }
    } catch (IOException failure) {
      throw IoFailures.naming(name, failure);
    }
  }
}
