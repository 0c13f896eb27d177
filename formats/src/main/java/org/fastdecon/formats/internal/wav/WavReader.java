package org.fastdecon.formats.internal.wav;

import static org.fastdecon.formats.internal.wav.WavFormat.UNKNOWN_LENGTH;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Reads a WAV file or pipe in bounded memory. It refuses samples that are not finite. Failures are
 * unchecked, and name the file.
 */
public final class WavReader implements AutoCloseable {
  private final ReadableByteChannel channel;
  private final String name;
  private final ChunkInput input;
  private final WavHeader header;

  /** The file, unless it is a pipe. */
  private final @Nullable FileChannel file;

  private @Nullable FloatFrames floats;
  private long framesRead;

  private WavReader(ReadableByteChannel channel, String name, long fileBytes) throws IOException {
    this.channel = channel;
    this.name = name;
    this.input = new ChunkInput(channel, name);
    this.file = fileBytes == UNKNOWN_LENGTH ? null : (FileChannel) channel;
    try {
      this.header = WavHeader.read(input, fileBytes);
      if (header.narrow() != null && file != null) {
        survey(header.narrow(), file);
      }
    } catch (IOException | RuntimeException failure) {
      channel.close();
      throw failure;
    }
  }

  /** Reads a section of another reader's file, which starts so many frames ahead of that reader. */
  private WavReader(WavReader whole, FileChannel file, int ahead) {
    this.channel =
        new FileSection(file, whole.input.position() + (long) ahead * whole.format().frameBytes());
    this.name = whole.name;
    this.input = new ChunkInput(channel, name);
    this.input.buffer().order(whole.input.buffer().order());
    this.header = whole.header;
    this.file = null;
    this.framesRead = whole.framesRead + ahead;
  }

  /** A file can be looked through beforehand, so that a quiet start does not decide. */
  private void survey(NarrowSamples narrow, FileChannel file) throws IOException {
    ByteBuffer piece =
        ByteBuffer.allocate(format().pieceFrames() * format().frameBytes())
            .order(input.buffer().order());
    long end = input.position() + frames() * format().frameBytes();
    for (long at = input.position(); at < end && !narrow.isAtUpperEnd(); at += piece.capacity()) {
      int read = file.read(piece.clear(), at);
      narrow.survey(piece, (int) Math.min(read, end - at));
    }
  }

  /** Tells whether a file that starts with these bytes, 12 or more, is a WAV file. */
  public static boolean isWav(byte[] start) {
    return WavHeader.isWav(ByteBuffer.wrap(start));
  }

  /** Opens a file or a named pipe, and reads its header. */
  public static WavReader open(Path file) {
    try {
      long size = Files.isRegularFile(file) ? Files.size(file) : UNKNOWN_LENGTH;
      return new WavReader(FileChannel.open(file), file.toString(), size);
    } catch (IOException failure) {
      throw IoFailures.naming(file, failure);
    }
  }

  /** Reads the header of a stream, which messages will call {@code name}. */
  public static WavReader open(ReadableByteChannel stream, String name) {
    try {
      return new WavReader(stream, name, UNKNOWN_LENGTH);
    } catch (IOException failure) {
      throw IoFailures.naming(name, failure);
    }
  }

  /** Returns what the frames are. */
  public WavFormat format() {
    return header.format();
  }

  /**
   * Returns the length, or {@link WavFormat#UNKNOWN_LENGTH} for a pipe that states none. A file's
   * length has been held against its size; a pipe's is only a claim.
   */
  public long frames() {
    return header.frames();
  }

  /** Returns the comment that precedes the samples, or "". */
  public String comment() {
    return header.comment();
  }

  /** Says where narrow samples were found in their containers, if that is unusual. */
  Optional<String> remark() {
    return Optional.ofNullable(header.narrow()).flatMap(NarrowSamples::remark);
  }

  /** Returns the {@link #remark}, if the samples read so far could also be read in another way. */
  public Optional<String> doubt() {
    return Optional.ofNullable(header.narrow())
        .filter(NarrowSamples::isDoubtful)
        .flatMap(NarrowSamples::remark);
  }

  /**
   * Reads into {@code [channel][start …]}, and returns the number of frames, which is less than
   * {@code count} only at the end.
   */
  public int read(double[][] channels, int start, int count) {
    return readFrames(channels, start, count);
  }

  /** Like {@link #read(double[][], int, int)}, rounding to single precision. */
  public int read(float[][] channels, int start, int count) {
    return readFrames(channels, start, count);
  }

  /** Reads the rest as {@code [channel][frame]}, refusing more than a limit over all channels. */
  public double[][] readAll(long maxSamples) {
    int limit = (int) Math.min(maxSamples / format().channels(), Integer.MAX_VALUE / 2);
    if (file != null && header.narrow() == null && frames() <= limit) {
      return readSections(file, (int) (frames() - framesRead));
    }
    double[][] channels = new double[format().channels()][0];
    int length = 0;
    while (frames() <= limit && length <= limit) {
      int capacity =
          frames() == UNKNOWN_LENGTH
              ? (int) Math.min(2L * length + format().pieceFrames(), limit + 1L)
              : (int) (frames() - framesRead);
      resize(channels, capacity);
      length += read(channels, length, capacity - length);
      if (length < capacity || framesRead == frames()) {
        resize(channels, length);
        return channels;
      }
    }
    throw input.bad("the file holds more than the limit of " + maxSamples + " samples");
  }

  private double[][] readSections(FileChannel file, int frames) {
    double[][] channels = new double[format().channels()][];
    Rows.forEach(channels.length, frames, channel -> channels[channel] = new double[frames]);
    FileSection.divide(
        format(),
        frames,
        (start, end) -> new WavReader(this, file, start).read(channels, start, end - start));
    framesRead += frames;
    return channels;
  }

  private static void resize(double[][] channels, int length) {
    if (channels[0].length != length) {
      Arrays.setAll(channels, channel -> Arrays.copyOf(channels[channel], length));
    }
  }

  private int readFrames(Object[] channels, int start, int count) {
    int frameBytes = format().frameBytes();
    input.reserve(format().pieceFrames() * frameBytes);
    if (floats == null && format().type() == SampleType.FLOAT32) {
      floats = new FloatFrames(channels.length, format().pieceFrames());
    }
    ByteBuffer bytes = input.buffer();
    int wanted = frames() == UNKNOWN_LENGTH ? count : (int) Math.min(count, frames() - framesRead);
    int done = 0;
    while (done < wanted && fetchFrame()) {
      int piece = Math.min(wanted - done, bytes.remaining() / frameBytes);
      if (header.narrow() != null
          && !header
              .narrow()
              .align(bytes, bytes.position(), bytes.position() + piece * frameBytes)) {
        throw input.bad(
            "its samples started at the lower end of their bytes, and now fill the upper end; read it from a file, not a pipe");
      }
      boolean copied = floats != null && copyFloats(floats, channels, start + done, piece);
      for (int index = 0; index < channels.length && !copied; index++) {
        if (channels[index] instanceof float[] samples) {
          decode(index, samples, start + done, piece);
        } else {
          decode(index, (double[]) channels[index], start + done, piece);
        }
      }
      bytes.position(bytes.position() + piece * frameBytes);
      done += piece;
      framesRead += piece;
    }
    return done;
  }

  private boolean fetchFrame() {
    try {
      boolean fetched = input.fetch(format().frameBytes());
      if (!fetched && frames() != UNKNOWN_LENGTH) {
        throw input.bad(WavHeader.truncation(framesRead, frames()));
      }
      return fetched;
    } catch (IOException failure) {
      throw IoFailures.naming(name, failure);
    }
  }

  private void decode(int index, float[] samples, int start, int count) {
    ByteBuffer bytes = input.buffer();
    SampleType type = format().type();
    int stride = format().frameBytes();
    int first = bytes.position() + index * type.bytes();

    for (int n = 0; n < count; n++) {
      int at = first + n * stride;
      float sample = (float) type.get(bytes, at);
      if (!Float.isFinite(sample)) {
        throw notFinite(index, n, sample);
      }
      samples[start + n] = sample;
    }
  }

  /** The commonest case. It leaves a piece with a sample that is not finite to be named. */
  private boolean copyFloats(FloatFrames frames, Object[] channels, int start, int count) {
    frames.load(input.buffer(), count);
    for (int index = 0; index < channels.length; index++) {
      if (channels[index] instanceof float[] samples) {
        frames.get(index, samples, start, count);
      } else {
        frames.get(index, (double[]) channels[index], start, count);
      }
    }
    return !frames.exceeds(Float.MAX_VALUE, count);
  }

  private void decode(int index, double[] samples, int start, int count) {
    ByteBuffer bytes = input.buffer();
    SampleType type = format().type();
    int stride = format().frameBytes();
    int first = bytes.position() + index * type.bytes();
    for (int n = 0; n < count; n++) {
      double sample = type.get(bytes, first + n * stride);
      if (!Double.isFinite(sample)) {
        throw notFinite(index, n, sample);
      }
      samples[start + n] = sample;
    }
  }

  private RuntimeException notFinite(int index, int frameInPiece, double sample) {
    return input.bad(
        "sample " + (framesRead + frameInPiece) + " of channel " + (index + 1) + " is " + sample);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw IoFailures.naming(name, failure);
    }
  }
}
