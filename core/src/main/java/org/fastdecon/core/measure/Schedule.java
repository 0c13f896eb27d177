package org.fastdecon.core.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.Require;

/**
 * What a sweep's file plays, and when. It is told from the samples alone, so that it holds for
 * other tools' files and for converted ones. The longest burst of sound is the sweep, and a channel
 * that starts and ends with the same burst has markers. All places are samples of the file.
 */
final class Schedule {
  /** Under this share of the peak, a sample is silence or dither. */
  private static final double SILENCE = 1e-3;

  /** A burst takes in so much on each side for its fades, and twice as much parts two bursts. */
  private static final double FADE_SECONDS = 0.05;

  /** A copy differs by less than this share of the energy. */
  private static final double LIKENESS = 1e-3;

  /** Dither moves the end of a burst by up to so many samples. */
  private static final int JITTER = 8;

  private static final double LEAST_SWEEP_SECONDS = 0.1;

  /** A burst that is played twice, and where it starts. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Markers(double[] chirp, int first, int last) {}

  private record Burst(int channel, int start, int end) {
    int length() {
      return end - start;
    }
  }

  private final double[] sweep;
  private final List<Integer> starts;
  private final List<Integer> allStarts = new ArrayList<>();
  private final int pause;
  private final Optional<Markers> markers;
  private final int fade;

  Schedule(FilterMatrix file) {
    fade = (int) (FADE_SECONDS * file.sampleRate());
    double peak = Envelopes.max(Envelopes.magnitude(file));
    Require.that(peak > 0, "the sweep is silent");
    List<List<Burst>> channels =
        IntStream.range(0, file.paths())
            .mapToObj(channel -> bursts(file, channel, SILENCE * peak))
            .filter(found -> !found.isEmpty())
            .toList();
    List<Burst> bursts = channels.stream().flatMap(List::stream).toList();
    Burst longest = bursts.stream().max(Comparator.comparingInt(Burst::length)).orElseThrow();
    Require.that(
        longest.length() >= LEAST_SWEEP_SECONDS * file.sampleRate(),
        "the sweep lasts only %d samples, so it is no sweep",
        longest.length());
    sweep = samples(file, longest);
    starts =
        channels.stream()
            .flatMap(found -> findSweeps(file, found, longest).stream().limit(1))
            .distinct()
            .toList();
    pause = starts.stream().mapToInt(start -> pauseAfter(start, bursts)).min().orElseThrow();
    markers = channels.stream().flatMap(found -> markers(file, found).stream()).findFirst();
  }

  /** Returns the sweep alone. */
  double[] sweep() {
    return sweep;
  }

  /** Returns where each loudspeaker's sweep starts. Channels that play together are one. */
  List<Integer> starts() {
    return starts;
  }

  /** Returns the starts of repeated sweeps too. */
  List<Integer> allStarts() {
    return allStarts;
  }

  /** Returns the shortest silence between a sweep and the next sound; huge if none follows. */
  int pause() {
    return pause;
  }

  Optional<Markers> markers() {
    return markers;
  }

  /** Returns how much of {@link #sweep} at each end is all but silent. */
  int fade() {
    return fade;
  }

  private List<Burst> bursts(FilterMatrix file, int channel, double silence) {
    double[] samples = Stretches.channel(file, channel);
    List<Burst> bursts = new ArrayList<>();
    for (int n = 0; n < samples.length; n++) {
      if (Math.abs(samples[n]) > silence) {
        int start = n;
        int last = n;
        for (; n < samples.length && n - last < 2 * fade; n++) {
          last = Math.abs(samples[n]) > silence ? n : last;
        }
        bursts.add(new Burst(channel, start, last + 1));
        n--;
      }
    }
    return bursts;
  }

  private double[] samples(FilterMatrix file, Burst burst) {
    double[] channel = Stretches.channel(file, burst.channel);
    return Stretches.cut(channel, burst.start - fade, burst.length() + 2 * fade);
  }

  private List<Integer> findSweeps(FilterMatrix file, List<Burst> channel, Burst longest) {
    List<Integer> found = new ArrayList<>();
    channel.forEach(burst -> startOfCopy(file, burst, sweep).ifPresent(found::add));
    int number = channel.get(0).channel;
    Require.that(
        number == longest.channel
            || !found.isEmpty()
            || channel.stream().allMatch(burst -> burst.length() < longest.length() / 2),
        "channels %d and %d of the sweep hold different sweeps; give one of them",
        number + 1,
        longest.channel + 1);
    allStarts.addAll(found);
    return found;
  }

  /** Goes by the burst's end, which is sharper than the slow start of a sweep. */
  private OptionalInt startOfCopy(FilterMatrix file, Burst burst, double[] original) {
    if (Math.abs(burst.length() + 2 * fade - original.length) > fade) {
      return OptionalInt.empty();
    }
    double[] channel = Stretches.channel(file, burst.channel);
    int expected = burst.end + fade - original.length;
    OptionalInt best = OptionalInt.empty();
    double least = LIKENESS * Stretches.energy(original);
    for (int start = expected - JITTER; start <= expected + JITTER; start++) {
      double[] copy = Stretches.cut(channel, start, original.length);
      double difference = 0;
      for (int n = 0; n < copy.length; n++) {
        difference += (copy[n] - original[n]) * (copy[n] - original[n]);
      }
      if (difference < least) {
        least = difference;
        best = OptionalInt.of(start);
      }
    }
    return best;
  }

  private int pauseAfter(int start, List<Burst> bursts) {
    int end = start + sweep.length - fade;
    int pause = Integer.MAX_VALUE;
    for (Burst burst : bursts) {
      if (burst.end > end + fade) {
        pause = Math.min(pause, burst.start - end);
      }
    }
    Require.that(pause >= 2 * fade, "the sweep's channels overlap in time; play them in turn");
    return pause;
  }

  private Optional<Markers> markers(FilterMatrix file, List<Burst> channel) {
    if (channel.size() < 2) {
      return Optional.empty();
    }
    double[] first = samples(file, channel.get(0));
    return startOfCopy(file, channel.get(channel.size() - 1), first).stream()
        .mapToObj(last -> new Markers(first, channel.get(0).start - fade, last))
        .findFirst();
  }
}
