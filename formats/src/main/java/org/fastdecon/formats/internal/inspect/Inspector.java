package org.fastdecon.formats.internal.inspect;

import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Rows;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.PathSource;
import org.fastdecon.formats.internal.common.Statement;
import org.fastdecon.formats.internal.common.Statement.Topic;

/**
 * Runs the checks on a plant, and words what they find. Each sentence names a file and channel, the
 * fault and its remedy. A fault that many paths share is told once.
 */
public final class Inspector {
  /** The rows or the columns of a plant. */
  private enum Line {
    /** One that is this far under the median hears nothing but its neighbour's cable. */
    MICROPHONE(40, "for every loudspeaker", " with `microphones()`"),
    /** A subwoofer's narrow band alone takes up to 30 dB off its energy. */
    LOUDSPEAKER(55, "at every microphone", "");

    final double deadDb;
    final String everywhere;
    final String howToLeaveOut;

    Line(double deadDb, String everywhere, String howToLeaveOut) {
      this.deadDb = deadDb;
      this.everywhere = everywhere;
      this.howToLeaveOut = howToLeaveOut;
    }

    int of(Profile path) {
      return this == MICROPHONE ? path.output : path.input;
    }
  }

  /** Cutting a quiet response to 16 bits leaves an offset of half a step, which holds less. */
  private static final double OFFSET_SHARE = 0.05;

  /** An offset d has a gain of up to d·fs/(20π) at 20 Hz. This is against the RMS gain. */
  private static final double OFFSET_AT_20_HZ = 0.1;

  private static final int MOST_NAMED = 4;

  private final FilterMatrix plant;
  private final List<Profile> paths;
  private final List<Profile> files;
  private final List<String> warnings = new ArrayList<>();

  /** The paths that can be compared: long enough, and with a response. */
  private List<Profile> responses = List.of();

  /**
   * Measures the paths to some microphones.
   *
   * @param sources of all paths, input by input
   * @param microphones from 0, or none for all
   */
  public Inspector(FilterMatrix plant, List<PathSource> sources, List<Integer> microphones) {
    this.plant = plant;
    int[] used =
        IntStream.range(0, plant.paths())
            .filter(path -> microphones.isEmpty() || microphones.contains(plant.outputOf(path)))
            .filter(path -> sources.get(path).length() > 0)
            .toArray();
    Profile[] profiles = new Profile[used.length];
    Rows.forEach(
        used.length,
        plant.taps(),
        index -> {
          int output = plant.outputOf(used[index]);
          int input = plant.inputOf(used[index]);
          profiles[index] =
              new Profile(
                  sources.get(used[index]),
                  output,
                  input,
                  plant.view(output, input),
                  plant.sampleRate());
        });
    paths = List.of(profiles);
    files = Separately.leaders(paths);
  }

  /** Returns a sentence if the plant is a recording of a sweep, of which no filter can come. */
  public Optional<String> recordedSweep() {
    return TestSignals.findSweep(paths)
        .map(
            path ->
                named(List.of(path))
                    + ": holds a sweep or its recording, and no impulse response; make the response"
                    + " with 'fastdecon deconvolve SWEEP RECORDING -o response.wav'");
  }

  /**
   * Returns the other faults.
   *
   * @param phase whether the paths' own phases matter
   * @param timing whether the delays between the paths matter
   * @param surelyPlant false if it may as well be a target or filters, which have silent channels
   */
  public List<String> warnings(boolean phase, boolean timing, boolean surelyPlant) {
    responses = those(paths, path -> path.isLong() && path.peak > 0);
    checkLines(Line.MICROPHONE, surelyPlant);
    checkLines(Line.LOUDSPEAKER, surelyPlant);
    checkSamples();
    checkLevels(phase);
    if (phase) {
      warnOfHeader(
          Topic.MINIMUM_PHASE,
          "so its delay and its own phase are lost; export the response as it was measured");
    }
    if (timing && plant.paths() > 1) {
      checkTiming();
    }
    return warnings;
  }

  /** Warns of microphones or loudspeakers that are far quieter than the others. */
  private void checkLines(Line line, boolean surelyPlant) {
    double[] energies = new double[Math.max(plant.outputs(), plant.inputs())];
    paths.forEach(path -> energies[line.of(path)] += path.energy);
    double[] live = Arrays.stream(energies).filter(energy -> energy > 0).sorted().toArray();
    if (live.length == 0) {
      return;
    }
    double least = live[live.length / 2] * Math.pow(10, -line.deadDb / 10);
    List<Profile> dead = those(paths, path -> energies[line.of(path)] < least);
    responses = those(responses, path -> energies[line.of(path)] >= least);
    List<Integer> numbers =
        dead.stream().map(path -> line.of(path) + 1).distinct().sorted().toList();
    boolean meant =
        numbers.size() >= Math.max(2, live.length) || dead.stream().noneMatch(Profile::isLong);
    if (surelyPlant || !meant) {
      warn(
          dead,
          "%s%s %s %s %s %s; check the cable and gain and measure again, or leave it out%s",
          line.name().toLowerCase(Locale.ROOT),
          numbers.size() > 1 ? "s" : "",
          MessageText.list(numbers),
          numbers.size() > 1 ? "are" : "is",
          dead.stream().allMatch(path -> path.energy == 0)
              ? "silent"
              : "over " + MessageText.exact(line.deadDb) + " dB under the others",
          line.everywhere,
          line.howToLeaveOut);
    }
  }

  private void checkSamples() {
    boolean someEarly = responses.stream().anyMatch(Wrapping::peaksEarly);
    List<Profile> wrapped = takeOut(path -> Wrapping.isWrapped(path, someEarly));
    warn(
        wrapped,
        "the response seems to start near its end and wrap around, as an inverse FFT leaves it; move"
            + " that end to the front with `rotate(%d)`",
        wrapped.stream().mapToInt(Wrapping::rotation).max().orElse(0));

    boolean someDieAway = responses.stream().anyMatch(TestSignals::diesAway);
    warn(
        takeOut(path -> TestSignals.isSteady(path, someDieAway)),
        "does not die away, so it holds noise, hum or a test signal and no impulse response; measure"
            + " again, or turn a recording into a response with 'fastdecon deconvolve'");

    List<Profile> shifted = those(responses, Inspector::hasOffset);
    if (!shifted.isEmpty()) {
      warn(
          shifted,
          "its samples lie on an offset of %.2g, which counts as deep bass; remove it in an editor,"
              + " as with SoX's 'dcshift %.2g'",
          shifted.get(0).offset,
          -shifted.get(0).offset);
    }

    List<Profile> clipped = takeOut(path -> Clipping.count(path) > 0);
    if (!clipped.isEmpty()) {
      warn(
          clipped,
          "is clipped, as %d samples lie flat at its peak; export it at a lower level or as floats, or"
              + " measure again",
          Clipping.count(clipped.get(0)));
    }
  }

  private static boolean hasOffset(Profile path) {
    double at20Hz = path.offset * path.sampleRate / (20 * Math.PI);
    return path.offset * path.offset * path.length() > OFFSET_SHARE * path.energy
        && Math.abs(at20Hz) > OFFSET_AT_20_HZ * Math.sqrt(path.energy);
  }

  /** Room correction levels the positions itself, so it minds only the levels of loudspeakers. */
  private void checkLevels(boolean ofMicrophones) {
    warnOfUnequal(
        Topic.SWEEP_LEVEL,
        "so their levels differ by more than the loudspeakers'; measure all alike");
    if (!ofMicrophones && plant.inputs() == 1) {
      return;
    }
    List<Profile> scaled = Separately.normalised(Separately.leaders(responses), 0.5);
    String each = scaled.isEmpty() ? "channel" : "file";
    scaled = scaled.isEmpty() ? Separately.normalised(responses, 1) : scaled;
    if (!scaled.isEmpty()) {
      double peak = scaled.get(0).peak;
      warn(
          scaled,
          "each %s peaks at %s, so they seem to be normalised one by one, and their levels against"
              + " each other are lost; export them without normalising, or with one gain for all",
          each,
          Separately.isFullScale(peak) ? "full scale" : MessageText.rounded(peak, 4));
    }
  }

  private void checkTiming() {
    String remedy = "; measure all with one loop-back or acoustic timing reference";
    if (files.size() > 1) {
      warnOfHeader(Topic.NO_TIMING_REFERENCE, "so the delays between the files are lost" + remedy);
      warnOfUnequal(Topic.TIMING_REFERENCE, "so they have no common clock" + remedy);
      warnOfUnequal(
          Topic.TIMING_OFFSET, "so they have no common clock; measure all with one offset");
    }
    // What a header says about timing counts for more than where the peaks lie.
    List<Profile> unstated =
        those(
            responses,
            path ->
                !path.source.header().containsKey(Topic.TIMING_REFERENCE)
                    && !path.source.header().containsKey(Topic.NO_TIMING_REFERENCE));
    List<Profile> centred = Separately.leaders(unstated);
    if (!Separately.areCentred(centred)) {
      centred =
          plant.inputs() > 1 && Separately.areCentred(unstated) && unstated.get(0).peakAt > 0
              ? unstated
              : List.of();
    }
    if (!centred.isEmpty()) {
      warn(
          centred,
          "each peaks at sample %d, so they seem to be centred one by one, and the delays between"
              + " them are lost; export them with a common start, as REW's text has",
          centred.get(0).peakAt);
    }
  }

  private void warnOfHeader(Topic topic, String consequence) {
    List<Profile> stating = stating(topic);
    if (!stating.isEmpty()) {
      warn(
          stating,
          "the header says '%s', %s",
          statement(stating.get(0), topic).line(),
          consequence);
    }
  }

  private void warnOfUnequal(Topic topic, String consequence) {
    List<Profile> stating = stating(topic);
    for (Profile other : stating) {
      Statement first = statement(stating.get(0), topic);
      if (!statement(other, topic).value().equals(first.value())) {
        warn(
            List.of(stating.get(0), other),
            "the headers say '%s' and '%s', %s",
            first.line(),
            statement(other, topic).line(),
            consequence);
        return;
      }
    }
  }

  private List<Profile> stating(Topic topic) {
    return those(files, file -> file.source.header().containsKey(topic));
  }

  private static Statement statement(Profile path, Topic topic) {
    return Objects.requireNonNull(path.source.header().get(topic));
  }

  /** Returns the responses that have a fault, and keeps them from the later checks. */
  private List<Profile> takeOut(Predicate<Profile> faulty) {
    Map<Boolean, List<Profile>> parted = responses.stream().collect(partitioningBy(faulty));
    responses = parted.getOrDefault(false, List.of());
    return parted.getOrDefault(true, List.of());
  }

  private static List<Profile> those(List<Profile> paths, Predicate<Profile> test) {
    return paths.stream().filter(test).toList();
  }

  /** Adds a warning about some paths, if there are any. */
  private void warn(List<Profile> about, String format, Object... values) {
    if (!about.isEmpty()) {
      warnings.add(
          named(about) + ": " + MessageText.printable(String.format(Locale.US, format, values)));
    }
  }

  /** Returns such as {@code left.wav, channels 1, 2; right.wav, channel 1}. */
  private static String named(List<Profile> paths) {
    List<String> names = new ArrayList<>();
    for (List<Profile> ofFile : Separately.byFile(paths)) {
      List<Integer> channels =
          ofFile.stream().map(path -> path.source.channel() + 1).distinct().sorted().toList();
      names.add(
          ofFile.get(0).source.file()
              + (channels.size() > 1 ? ", channels " : ", channel ")
              + MessageText.list(channels));
    }
    int more = names.size() - MOST_NAMED;
    return MessageText.printable(
        String.join("; ", more > 0 ? names.subList(0, MOST_NAMED) : names)
            + (more > 0 ? "; and " + MessageText.count(more, "more file") : ""));
  }
}
