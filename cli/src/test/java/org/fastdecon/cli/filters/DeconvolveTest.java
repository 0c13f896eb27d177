package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.internal.HostFft;
import org.fastdecon.core.measure.Sweep;
import org.fastdecon.formats.Recordings;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeconvolveTest {
  private static final int RATE = 8000;
  private static final FilterMatrix SWEEP = Sweep.standard().sampleRate(RATE).seconds(2).signal();
  private static final FilterMatrix ROOM = Studio.room(2, 1, 2000, RATE);
  private static final Studio CLEAN = new Studio(0, -80, 0, 1000);

  @TempDir Path folder;
  private Cases cases;

  @BeforeEach
  void open() {
    cases = new Cases(folder);
  }

  private Outcome deconvolve(FilterMatrix sweep, FilterMatrix recording, String options) {
    Audio.write(sweep, folder.resolve("sweep.wav"));
    Audio.write(recording, folder.resolve("take.wav"));
    return cases.run("deconvolve @sweep.wav @take.wav -o @h.wav " + options);
  }

  /** Returns the worst path's complex error from 100 Hz to a third of the rate. */
  private double errorDb(FilterMatrix expected) {
    FilterMatrix actual = cases.read("h.wav");
    assertThat(List.of(actual.outputs(), actual.inputs()))
        .containsExactly(expected.outputs(), expected.inputs());
    int size = 2 * Integer.highestOneBit(Math.max(expected.taps(), actual.taps()));
    HostFft fft = new HostFft(size);
    double worst = 0;
    for (int path = 0; path < expected.paths(); path++) {
      double[] right = fft.forward(expected.path(expected.outputOf(path), expected.inputOf(path)));
      double[] found = fft.forward(actual.path(actual.outputOf(path), actual.inputOf(path)));
      double error = 0;
      double energy = 0;
      for (int at = 2 * (int) (100 * size / actual.sampleRate()); at < 2 * size / 3; at++) {
        error += (found[at] - right[at]) * (found[at] - right[at]);
        energy += right[at] * right[at];
      }
      worst = Math.max(worst, error / energy);
    }
    return 10 * Math.log10(worst);
  }

  private static double printed(Outcome outcome, String before) {
    Matcher number = Pattern.compile(before + " *(-?[\\d.]+)").matcher(outcome.out());
    assertThat(number.find()).as(outcome.out()).isTrue();
    return Double.parseDouble(number.group(1));
  }

  /** Another tool's sweep from 20 Hz to near the top: no markers, no fades, no silence. */
  private static FilterMatrix foreignSweep(double seconds, boolean exponential) {
    double rise = seconds / Math.log(3600 / 20.0);
    double[] samples = new double[(int) (seconds * RATE)];
    Arrays.setAll(
        samples,
        n -> {
          double t = (double) n / RATE;
          double cycles =
              exponential ? 20 * rise * Math.expm1(t / rise) : 20 * t + 1790 * t * t / seconds;
          return Math.sin(2 * Math.PI * cycles);
        });
    return FilterMatrix.of(samples).withSampleRate(RATE);
  }

  @Test
  void driftNoiseAndDistortionLeaveLittleErrorInLevelOrTime() {
    cases.run("sweep --seconds 3 -o @sweep.wav");
    FilterMatrix room = Studio.room(1, 1, 8192, 48_000);
    FilterMatrix sweep = Recordings.read(folder.resolve("sweep.wav"));
    FilterMatrix recording = new Studio(50, -45, 0.01, 9000).record(sweep, room, true);

    Outcome looped = deconvolve(sweep, recording, "--loopback 2");
    assertThat(looped.err()).isEmpty();
    assertThat(errorDb(room)).isLessThan(-35);
    assertThat(cases.read("h.wav").taps()).as("ends at the noise").isBetween(6000, 30_000);

    Outcome alone = deconvolve(sweep, Blocks.rows(recording, 0), "");
    assertThat(alone.err()).isEmpty();
    assertThat(errorDb(TestMatrices.delayed(room, 9000))).isLessThan(-35);
    assertThat(printed(alone, "drift")).isCloseTo(50, within(0.1));
    assertThat(printed(alone, "dB")).as("distortion").isCloseTo(-39.5, within(1.0));
  }

  @Test
  void tenDecibelsMoreNoiseArePrintedAsSuch() {
    double[] noise = new double[2];
    Arrays.setAll(
        noise,
        at -> {
          FilterMatrix recording = new Studio(0, -50 + 10 * at, 0, 0).record(SWEEP, ROOM, false);
          return printed(deconvolve(SWEEP, recording, ""), "distortion\\s+1 +1");
        });
    assertThat(noise[1] - noise[0]).isCloseTo(10, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"true, 0, false", "false, 0, false", "true, -120, true", "false, 80, true"})
  void anotherToolsSweepNeedsALoopbackOnlyForDrift(boolean exponential, int ppm, boolean loopback) {
    FilterMatrix sweep = foreignSweep(2, exponential);
    Outcome outcome =
        deconvolve(
            sweep,
            new Studio(ppm, -70, 0, 500).record(sweep, ROOM, loopback),
            loopback ? "--loopback 3" : "");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).containsPattern(loopback ? "drift -?\\d" : "drift unknown");
    if (loopback) {
      assertThat(printed(outcome, "drift")).isCloseTo(ppm, within(0.5));
    }
    assertThat(errorDb(TestMatrices.delayed(ROOM, loopback ? 0 : 500))).isLessThan(-40);
  }

  @Test
  void loudspeakersInTurnAndSeveralSeatsMakeOnePlant() {
    cases.run("sweep --rate 8000 --seconds 1 --loudspeakers 3 -o @sweep.wav");
    FilterMatrix sweep = Recordings.read(folder.resolve("sweep.wav"));
    FilterMatrix room = Studio.room(2, 3, 2000, RATE);
    for (int seat = 0; seat < 2; seat++) {
      Studio studio = new Studio(100 * seat - 50, -60, 0, 700 + 20_000 * seat);
      Audio.write(
          studio.record(sweep, Blocks.rows(room, seat), true), folder.resolve(seat + ".wav"));
    }
    assertThat(cases.run("deconvolve @sweep.wav @0.wav @1.wav --loopback 2 -o @h.wav").err())
        .isEmpty();
    assertThat(errorDb(room)).isLessThan(-45);

    for (int seat = 0; seat < 2; seat++) {
      Path file = folder.resolve(seat + ".wav");
      Audio.write(Blocks.rows(Recordings.read(file), 0), file);
    }
    assertThat(cases.run("deconvolve @sweep.wav @0.wav @1.wav -o @h.wav").out())
        .contains("lined up by their first sound");
    FilterMatrix linedUp =
        Blocks.stacked(List.of(Blocks.rows(room, 0), Blocks.delayed(Blocks.rows(room, 1), -17)));
    int lead = Envelopes.peak(cases.read("h.wav")) - Envelopes.peak(linedUp);
    assertThat(errorDb(TestMatrices.delayed(linedUp, lead))).isLessThan(-45);
  }

  @Test
  void aLoopbackKeepsALongLatencyAndTheTimeOfANoisySubwoofer() {
    FilterMatrix wireless = TestMatrices.delayed(ROOM, RATE / 4);
    assertThat(deconvolve(SWEEP, CLEAN.record(SWEEP, wireless, true), "--loopback 3").err())
        .isEmpty();
    assertThat(errorDb(wireless)).isLessThan(-60);

    double[] path = new double[2000];
    Arrays.setAll(path, n -> 1e-3 * Math.exp(-n / 100.0) * Math.sin(0.04 * n));
    FilterMatrix subwoofer = FilterMatrix.of(path).withSampleRate(RATE);
    deconvolve(SWEEP, new Studio(0, -15, 0, 0).record(SWEEP, subwoofer, true), "--loopback 2");
    assertThat(Envelopes.peak(cases.read("h.wav")))
        .isCloseTo(Envelopes.peak(subwoofer), within(20));
  }

  @Test
  void aBassModeRingsOnAfterTheBroadBandHasReachedTheNoise() {
    double[] path = new double[RATE];
    Arrays.setAll(path, n -> 1e-3 * Math.exp(-6.0 * n / RATE) * Math.sin(0.04 * n));
    path[0] = 0.3;
    FilterMatrix room = FilterMatrix.of(path).withSampleRate(RATE);
    deconvolve(SWEEP, new Studio(0, -30, 0, 1000).record(SWEEP, room, false), "");
    double mode = 0.04 * RATE / (2 * Math.PI);
    assertThat(TestMatrices.levelDb(cases.read("h.wav"), 0, 0, mode))
        .isCloseTo(TestMatrices.levelDb(room, 0, 0, mode), within(0.3));
  }

  @Test
  void onlyWholeSecondsAreLeftOutAndNoEarlySoundIsLost() {
    FilterMatrix recording = new Studio(0, -80, 0, 2 * RATE + 1234).record(SWEEP, ROOM, false);
    assertThat(deconvolve(SWEEP, recording, "").out()).contains("2 s of silence");
    assertThat(errorDb(TestMatrices.delayed(ROOM, 1234))).isLessThan(-60);

    Outcome late = deconvolve(SWEEP, Blocks.delayed(recording, -2 * RATE - 2000), "");
    int lead = (int) printed(late, "responses start") + 1234 - 2000;
    assertThat(errorDb(TestMatrices.delayed(ROOM, lead))).isLessThan(-60);
  }

  @Test
  void aConvertedStereoSweepIsOneLoudspeakerAndKeepsItsMarkers() {
    Prerequisites.program("sox");
    Audio.write(SWEEP, folder.resolve("exact.wav"));
    Processes.succeed(folder, "sox", "-R", "-V1", "exact.wav", "-b16", "-c2", "dithered.wav");
    FilterMatrix recording = new Studio(30, -70, 0, 0).record(SWEEP, ROOM, false);
    Outcome outcome = deconvolve(Recordings.read(folder.resolve("dithered.wav")), recording, "");
    assertThat(printed(outcome, "drift")).isCloseTo(30, within(0.3));
    assertThat(errorDb(ROOM)).isLessThan(-45);
  }

  @Test
  void aRealRecordingMatchesNumPy() {
    Path sweep = Prerequisites.data("sweep/sweep.wav");
    Path recording = Prerequisites.data("sweep/recording.wav");
    Prerequisites.program("python3");
    assertThat(Outcome.of("deconvolve", sweep, recording, "-o", folder.resolve("h.wav")).err())
        .isEmpty();
    String divide =
        """
        import sys, numpy as np, scipy.io.wavfile as wav
        x, y = (np.fft.rfft(wav.read(name)[1], 1 << 20) for name in sys.argv[1:])
        wav.write("numpy.wav", 48000, np.fft.irfft(y / x)[96000:192000])
        """;
    Processes.succeed(folder, "/usr/bin/python3", "-c", divide, sweep, recording);
    assertThat(errorDb(cases.read("numpy.wav"))).isLessThan(-40);
  }

  @Test
  void clippingIsFoundAtAnyLevelButAFullScaleLoopbackIsNotClipped() {
    FilterMatrix sweep = foreignSweep(2, true);
    double[][] channels = Blocks.channels(new Studio(0, -200, 0, 0).record(sweep, ROOM, true));
    Arrays.setAll(channels[0], n -> Math.min(channels[0][n], 0.25));
    FilterMatrix recording = FilterMatrix.wrap(1, channels).withSampleRate(RATE);
    assertThat(deconvolve(sweep, recording, "--loopback 3").err())
        .containsPattern("take.wav: channel 1: \\d+ samples are clipped")
        .doesNotContain("channel 2", "channel 3");
  }

  @ParameterizedTest
  @CsvSource({"1.5, true", "2.5, true", "4, true", "2, false"})
  void theWrongSweepIsNoticed(double seconds, boolean exponential) {
    assertThat(
            deconvolve(foreignSweep(seconds, exponential), CLEAN.record(SWEEP, ROOM, false), "")
                .err())
        .contains("looks like the wrong sweep");
  }

  @Test
  void faultsOfTheRecordingAreNamed() {
    FilterMatrix good = CLEAN.record(SWEEP, ROOM, false);
    FilterMatrix hiss = TestMatrices.noise(1, 1, good.taps(), 3).withSampleRate(RATE);
    assertThat(
            deconvolve(SWEEP, Blocks.stacked(List.of(good, TestMatrices.scaled(hiss, 1e-3))), "")
                .err())
        .containsOnlyOnce("warning")
        .contains("channel 3: the sweep was not heard");
    assertThat(deconvolve(SWEEP, hiss, "").err()).contains("the sweep is not in the recording");
    assertThat(deconvolve(SWEEP, new Studio(0, -80, 0.2, 0).record(SWEEP, ROOM, false), "").err())
        .contains("the harmonics are at -1");
    assertThat(deconvolve(SWEEP, new Studio(0, 10, 0, 0).record(SWEEP, ROOM, false), "").err())
        .contains("above the noise");
    assertThat(deconvolve(SWEEP, Blocks.delayed(good, -2 * RATE), "").err())
        .containsOnlyOnce("warning")
        .contains("markers");
    assertThat(deconvolve(SWEEP, Blocks.delayed(good, -3 * RATE), "").err())
        .contains("lacks the first 0.6");
    assertThat(deconvolve(SWEEP, good, "--loopback 2").err()).contains("check --loopback");
    assertThat(deconvolve(SWEEP, good.withSampleRate(44_100), "").err())
        .contains("take.wav: the recording is at 44100 Hz, but the sweep is at 8000 Hz");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep --seconds 0 -o @s.wav | --seconds must be at least",
        "sweep --seconds NaN -o @s.wav | --seconds must be at least",
        "sweep --seconds 500 -o @s.wav | too long to deconvolve",
        "sweep --rate 0 -o @s.wav | --rate must be from",
        "sweep --level 3 -o @s.wav | --level must be from",
        "sweep --loudspeakers 64 -o @s.wav | measure in groups",
        "sweep -o @s.flac | the result is WAV",
        "deconvolve unit.wav @sweep.wav -o @h.wav | so it is no sweep",
        "deconvolve @sweep.wav sweep-recording.wav -o @h.wav | the wrong sweep, or the two are swapped",
        "deconvolve @sweep.wav @sweep.wav --loopback 1 -o @h.wav | a microphone besides",
        "deconvolve @sweep.wav @sweep.wav --backend none -o @h.wav | none",
        "deconvolve @sweep.wav @sweep.wav -o @sweep.wav | would overwrite the input"
      })
  void badInputIsRefusedWithItsCause(String command, String cause) {
    Audio.write(SWEEP, folder.resolve("sweep.wav"));
    Outcome outcome = cases.run(command);
    assertThat(outcome.err()).contains(cause);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactly("sweep.wav");
  }
}
