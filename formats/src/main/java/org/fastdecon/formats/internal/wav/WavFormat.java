package org.fastdecon.formats.internal.wav;

/**
 * What the frames of a WAV file are.
 *
 * @param channelMask the loudspeaker positions of WAVE_FORMAT_EXTENSIBLE, or 0 for none
 */
public record WavFormat(int channels, long sampleRate, SampleType type, int channelMask) {
  /** The length of a stream that does not state one. */
  public static final long UNKNOWN_LENGTH = -1;

  static final int TAG_INTEGER = 1;
  static final int TAG_FLOAT = 3;
  static final int TAG_EXTENSIBLE = 0xFFFE;

  /** The largest value of a 32-bit field. As a size it means "see ds64" or "unknown". */
  static final long MAX_FIELD = 0xFFFF_FFFFL;

  /** Samples are converted in pieces of about this size, which stay in the processor's cache. */
  private static final int PIECE_BYTES = 1 << 17;

  /** With fewer frames in a piece, each of many channels would wait for memory in turn. */
  private static final int LEAST_PIECE_FRAMES = 128;

  /** Creates a format without loudspeaker positions. */
  public WavFormat(int channels, long sampleRate, SampleType type) {
    this(channels, sampleRate, type, 0);
  }

  int frameBytes() {
    return channels * type.bytes();
  }

  int pieceFrames() {
    return Math.max(LEAST_PIECE_FRAMES, PIECE_BYTES / frameBytes());
  }
}
