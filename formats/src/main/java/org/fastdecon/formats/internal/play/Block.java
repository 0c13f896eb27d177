package org.fastdecon.formats.internal.play;

import java.util.Arrays;
import org.fastdecon.core.Convolver;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;

/** A block of audio, in floats unless doubles are needed. */
sealed interface Block {
  static Block of(int channels, int frames, boolean doubles) {
    return doubles
        ? new Doubles(new double[channels][frames])
        : new Floats(new float[channels][frames]);
  }

  /** Reads what is left of the input, fills up with silence, and returns the frames read. */
  int readFrom(WavReader reader);

  /** Filters one of the convolver's blocks into the same place of a block of the same kind. */
  void filter(Convolver convolver, Block output, int start);

  void writeTo(WavWriter writer, int frames);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Floats(float[][] samples) implements Block {
    @Override
    public int readFrom(WavReader reader) {
      int frames = reader.read(samples, 0, samples[0].length);
      for (float[] channel : samples) {
        Arrays.fill(channel, frames, channel.length, 0);
      }
      return frames;
    }

    @Override
    public void filter(Convolver convolver, Block output, int start) {
      convolver.process(samples, start, ((Floats) output).samples, start);
    }

    @Override
    public void writeTo(WavWriter writer, int frames) {
      writer.write(samples, 0, frames);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Doubles(double[][] samples) implements Block {
    @Override
    public int readFrom(WavReader reader) {
      int frames = reader.read(samples, 0, samples[0].length);
      for (double[] channel : samples) {
        Arrays.fill(channel, frames, channel.length, 0);
      }
      return frames;
    }

    @Override
    public void filter(Convolver convolver, Block output, int start) {
      convolver.process(samples, start, ((Doubles) output).samples, start);
    }

    @Override
    public void writeTo(WavWriter writer, int frames) {
      writer.write(samples, 0, frames);
    }
  }
}
