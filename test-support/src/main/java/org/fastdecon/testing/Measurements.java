package org.fastdecon.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.fastdecon.core.FilterMatrix;

/** The measured plants, read by the JDK, for tests below the module that reads files. */
public final class Measurements {
  private Measurements() {}

  /** Returns a plant from WAV files of {@link Prerequisites#data}, one for each loudspeaker. */
  public static FilterMatrix plant(List<String> names) {
    List<double[]> paths = new ArrayList<>();
    float rate = 0;
    for (String name : names) {
      try (AudioInputStream file =
          AudioSystem.getAudioInputStream(Prerequisites.data(name).toFile())) {
        rate = file.getFormat().getSampleRate();
        paths.addAll(channels(file));
      } catch (IOException | UnsupportedAudioFileException failure) {
        throw new AssertionError(name, failure);
      }
    }
    return FilterMatrix.ofChannels(names.size(), paths).withSampleRate(rate);
  }

  private static List<double[]> channels(AudioInputStream file) throws IOException {
    int count = file.getFormat().getChannels();
    float rate = file.getFormat().getSampleRate();
    AudioFormat floats =
        new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, count, 4 * count, rate, true);
    FloatBuffer frames =
        ByteBuffer.wrap(AudioSystem.getAudioInputStream(floats, file).readAllBytes())
            .asFloatBuffer();
    List<double[]> channels = new ArrayList<>();
    for (int channel = 0; channel < count; channel++) {
      int first = channel;
      double[] samples = new double[frames.limit() / count];
      Arrays.setAll(samples, frame -> frames.get(frame * count + first));
      channels.add(samples);
    }
    return channels;
  }
}
