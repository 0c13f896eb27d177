package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.cli.Audio;
import org.fastdecon.cli.Outcome;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.HostConvolution;
import org.fastdecon.formats.Recordings;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.play.RateChange;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the guide's commands as they stand there. A {@link Studio} does the recording, at the rate
 * of its plant.
 */
class GuideTest {
  private static final int TAKES = 3;
  private static final Pattern RECORDER =
      Pattern.compile("arecord .*-d (\\d+) (\\S+) & aplay .* (\\S+); wait");

  @TempDir Path folder;
  private final List<String> printed = new ArrayList<>();

  /** Runs a walk, and returns the commands that are neither fastdecon's nor the recorder's. */
  private List<String> walk(String heading, IntFunction<FilterMatrix> plantOfTake)
      throws IOException {
    String guide = Files.readString(Path.of("../docs/guide.md"));
    String section = guide.split("\n## " + heading + "\n", 2)[1].split("\n## ", 2)[0];
    List<String> others = new ArrayList<>();
    Matcher block = Pattern.compile("(?s)```sh\n(.*?)```").matcher(section);
    while (block.find()) {
      for (String line : block.group(1).lines().toList()) {
        // The guide shows the first take, and asks for more like it.
        boolean repeated = line.contains("-1.wav") && !line.contains("-2.wav");
        for (int take = 1; take <= (repeated ? TAKES : 1); take++) {
          String command = line.replace("-1.wav", "-" + take + ".wav");
          Matcher recorder = RECORDER.matcher(command);
          if (recorder.matches()) {
            record(recorder, plantOfTake.apply(take), take);
          } else if (command.startsWith("fastdecon ")) {
            boolean needsRate =
                command.startsWith("fastdecon sweep") && !command.contains("--rate");
            run(
                command.substring("fastdecon ".length())
                    + (needsRate ? " --rate " + (int) plantOfTake.apply(take).sampleRate() : ""));
          } else {
            others.add(command);
          }
        }
      }
    }
    return others;
  }

  private void record(Matcher command, FilterMatrix plant, int take) {
    FilterMatrix sweep = Recordings.read(folder.resolve(command.group(3)));
    assertThat(sweep.taps() / sweep.sampleRate()).isLessThan(Double.parseDouble(command.group(1)));
    Studio studio = new Studio(50, -60, 0.003, 1111 * take);
    Audio.write(studio.record(sweep, plant, false), folder.resolve(command.group(2)));
  }

  private void run(String command) {
    String seats =
        IntStream.rangeClosed(1, TAKES)
            .mapToObj(take -> "seat-" + take + ".wav")
            .collect(Collectors.joining(" "));
    Outcome outcome =
        new Cases(folder)
            .run(command.replace("seat-*.wav", seats).replaceAll("\\S+\\.wav|set-up", "@$0"));
    assertThat(outcome.err()).as(command).doesNotContain("warning");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    printed.add(outcome.out());
  }

  @Test
  void fromASweepToTwoMainsAndTwoSubwoofersThatPlay() throws IOException {
    FilterMatrix room =
        Responses.reader()
            .read(
                Stream.of("left", "right", "sub-1", "sub-2")
                    .map(name -> Prerequisites.data("living-room/" + name + ".wav"))
                    .toList())
            .matrix();
    assertThat(walk("Stereo with two subwoofers", take -> Blocks.rows(room, take - 1)))
        .containsExactly("pipewire -c \"$PWD/set-up/pipewire.conf\"");

    FilterMatrix click = FilterMatrix.ofChannels(1, List.of(new double[] {0.5}, new double[] {0}));
    FilterMatrix exported = Responses.read(folder.resolve("set-up/pipewire-filters-48000.wav"));
    FilterMatrix expected = TestMatrices.convolved(exported, click);
    FilterMatrix played = PrivatePipeWire.play(folder.resolve("set-up"), "own", click, expected);
    assertThat(TestMatrices.error(expected, played)).isLessThan(1e-4);

    double middle = TestMatrices.levelDb(played, 0, 0, 1000);
    for (int other = 1; other < 4; other++) {
      assertThat(TestMatrices.levelDb(played, other, 0, 1000)).isLessThan(middle - 50);
    }
    FilterMatrix unused = RateChange.of(Blocks.rows(room, 5, 6, 7), 48_000).filters();
    assertThat(heardDb(unused, played, 30, 120))
        .isCloseTo(heardDb(unused, played, 500, 2000), within(3.0));
  }

  /** Returns the mean power in a band at some microphones, with all loudspeakers playing. */
  private static double heardDb(FilterMatrix plant, FilterMatrix feeds, double low, double high) {
    int taps = 1 << 15;
    HostConvolution convolution = new HostConvolution(plant.taps(), taps);
    double power = 0;
    for (int microphone = 0; microphone < plant.outputs(); microphone++) {
      int row = microphone;
      FilterMatrix heard =
          FilterMatrix.of(
              convolution.output(
                  plant.inputs(),
                  at -> plant.path(row, at),
                  at -> convolution.segments(feeds.path(at, 0))));
      for (double hertz = low; hertz < high; hertz *= 1.07) {
        power += Math.pow(10, TestMatrices.levelDb(heard, 0, 0, hertz) / 10);
      }
    }
    return 10 * Math.log10(power);
  }

  @Test
  void throughHeadphones() throws IOException {
    assertThat(
            walk(
                "Headphones",
                take -> Responses.read(Prerequisites.data("headphones/seating-" + take + ".wav"))))
        .isEmpty();
    assertThat(String.join("", printed))
        .containsPattern("unevenness.* from 3\\.\\d+ dB to 0\\.[0-6]");

    FilterMatrix audio = TestMatrices.noise(2, 1, 100, 1);
    FilterMatrix left = Responses.read(folder.resolve("set-up/in1_out1-48000.wav"));
    FilterMatrix played = ApoModel.play(folder.resolve("set-up"), audio);
    assertThat(
            TestMatrices.error(
                TestMatrices.convolved(left, Blocks.rows(audio, 0)), Blocks.rows(played, 0)))
        .isLessThan(1e-9);
  }
}
