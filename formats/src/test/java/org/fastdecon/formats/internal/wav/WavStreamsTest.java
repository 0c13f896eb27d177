package org.fastdecon.formats.internal.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Audio through a pipe, as {@code apply} reads and writes it. */
class WavStreamsTest {
  private static final float[][] STEREO = {{0.5f, -0.25f, 0.125f}, {-1, 0.75f, 0}};

  private static byte[] written(float[][] channels, SampleType type, long statedFrames) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    WavFormat format = new WavFormat(channels.length, 48_000, type);
    try (WavWriter writer =
        WavWriter.create(Channels.newChannel(bytes), "out", format, statedFrames)) {
      writer.write(channels, 0, channels[0].length);
      writer.finish();
    }
    return bytes.toByteArray();
  }

  private static WavReader reader(byte[] bytes) {
    return WavReader.open(Channels.newChannel(new ByteArrayInputStream(bytes)), "in");
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "INT16", "INT24", "INT32", "FLOAT32", "FLOAT64"})
  void eachTypeComesBackInSinglePrecision(SampleType type) {
    float[][] heard = new float[2][5];

    try (WavReader reader = reader(written(STEREO, type, WavFormat.UNKNOWN_LENGTH))) {
      assertThat(reader.read(heard, 1, 4)).isEqualTo(3);
    }

    assertThat(heard[0]).containsExactly(0, 0.5f, -0.25f, 0.125f, 0);
    assertThat(heard[1]).containsExactly(0, -1, 0.75f, 0, 0);
  }

  @Test
  void anOddNumberOfBytesIsPaddedOnlyWhereTheSizeIsStated() {
    float[][] mono = {STEREO[0]};

    assertThat(written(mono, SampleType.UINT8, 3)).endsWith(192, 96, 144, 0);
    assertThat(written(mono, SampleType.UINT8, WavFormat.UNKNOWN_LENGTH)).endsWith(192, 96, 144);
    assertThat(written(STEREO, SampleType.UINT8, 3)).endsWith(144, 128);
  }

  @Test
  void aPipeOfUnknownLengthIsReadWholeUpToTheLimit() {
    float[][] ramp = new float[1][100_000];
    for (int frame = 0; frame < ramp[0].length; frame++) {
      ramp[0][frame] = frame;
    }
    byte[] bytes = written(ramp, SampleType.FLOAT32, WavFormat.UNKNOWN_LENGTH);

    assertThat(reader(bytes).readAll(100_000)[0])
        .isEqualTo(IntStream.range(0, 100_000).asDoubleStream().toArray());
    assertThatThrownBy(() -> reader(bytes).readAll(99_999)).hasMessageContaining("limit of 99999");
  }

  @Test
  void aPipeThatEndsEarlyIsRefused() {
    byte[] whole = written(STEREO, SampleType.INT16, 3);

    assertThatThrownBy(() -> reader(Arrays.copyOf(whole, whole.length - 4)).readAll(6))
        .hasMessageContaining("truncated");
  }

  @Test
  void anInfiniteSampleIsNamedInBothPrecisions() {
    byte[] bytes = written(STEREO, SampleType.FLOAT32, 3);
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putFloat(bytes.length - 12, Float.POSITIVE_INFINITY);

    assertThatThrownBy(() -> reader(bytes).read(new float[2][3], 0, 3))
        .hasMessage("in: sample 1 of channel 2 is Infinity");
    assertThatThrownBy(() -> reader(bytes).read(new double[2][3], 0, 3))
        .hasMessage("in: sample 1 of channel 2 is Infinity");
  }

  @ParameterizedTest
  @CsvSource({"0, 48000, channels", "40000, 48000, channels", "1, 0, rate", "1, 4294967296, rate"})
  void whatAHeaderCannotHoldIsRefused(int channels, long rate, String cause) {
    WavFormat format = new WavFormat(channels, rate, SampleType.INT16);

    assertThatThrownBy(
            () ->
                WavWriter.create(
                    Channels.newChannel(new ByteArrayOutputStream()), "out", format, 0))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @EnumSource(names = {"INT24", "INT40", "INT48", "INT56", "INT64"})
  void wideIntegersAreReadInBothByteOrders(SampleType type) {
    ByteBuffer big = ByteBuffer.allocate(9).put(1, (byte) 0xC0).put(3, (byte) 1);
    ByteBuffer little = ByteBuffer.allocate(9).order(ByteOrder.LITTLE_ENDIAN);
    little.put(type.bytes(), (byte) 0xC0).put(type.bytes() - 2, (byte) 1);

    assertThat(type.get(big, 1)).isEqualTo(-0.5 + 0x1p-23);
    assertThat(type.get(little, 1)).isEqualTo(-0.5 + 0x1p-23);
  }

  @Test
  void whatIsTooLoudIsClippedOnItsOwnSide() {
    byte[] bytes = written(new float[][] {{3, -3}}, SampleType.INT16, 2);

    assertThat(reader(bytes).readAll(2)[0]).containsExactly(1 - 0x1p-15, -1);
  }
}
