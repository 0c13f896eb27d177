package org.fastdecon.core.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Sinc;
import org.fastdecon.core.measure.MeasuredPlant.Quality;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;

/**
 * The deconvolution of one recording. Each loudspeaker's turn is cut out, with a margin before it
 * and its tail after it. To correct the drift, the one sweep is stretched to the recorder's clock
 * and the short responses are stretched back, which costs far less than to resample the recording.
 */
final class Take {
  /** Any channel may be this much earlier than the one in which the sweep was located. */
  private static final double MARGIN_SECONDS = 0.5;

  /** The bounds on the tail of a sweep that no other sound follows. */
  private static final double LEAST_TAIL_SECONDS = 1;

  private static final double MOST_TAIL_SECONDS = 10;

  /** Noise alone does not rise so far over itself. */
  private static final double HEARD_DB = 14;

  private static final double NOISY_DB = 30;
  private static final double DISTORTED_DB = -20;

  /** No loudspeaker or room delays one octave by so much more than another. */
  private static final double MOST_SPREAD_SECONDS = 0.06;

  /** A cable's response has nearly all its energy within this time of its peak. */
  private static final double CABLE_SECONDS = 0.02;

  /** The band's edges make even a sound at time zero begin this much sooner. */
  private static final double RINGING_SECONDS = 0.001;

  private final Schedule schedule;
  private final Recording recording;
  private final OptionalInt loopback;
  private final Backend backend;
  private final double rate;
  private final List<Integer> microphones;
  private final int loudest;
  private final Harmonics harmonics;
  private final int located;
  private final int margin;
  private final int tail;
  private final int turnLength;
  private final List<Quality> qualities = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean smeared;

  Take(Schedule schedule, Recording recording, OptionalInt loopback, Backend backend) {
    this.schedule = schedule;
    this.recording = recording;
    this.loopback = loopback;
    this.backend = backend;
    rate = recording.rate();
    microphones =
        IntStream.range(0, recording.channels())
            .filter(channel -> channel != loopback.orElse(-1))
            .boxed()
            .toList();
    double[] energies =
        microphones.stream().map(recording::channel).mapToDouble(Stretches::energy).toArray();
    loudest = microphones.get(Stretches.peak(energies, 0, energies.length));
    margin = samples(MARGIN_SECONDS);
    int played = margin + schedule.sweep().length;
    Require.that(
        played + samples(LEAST_TAIL_SECONDS) <= Contract.MAX_FFT_SIZE,
        "the sweep is too long: at this rate it may last %.0f s",
        Math.floor(Contract.MAX_FFT_SIZE / rate - MARGIN_SECONDS - LEAST_TAIL_SECONDS));
    harmonics = new Harmonics(schedule.sweep(), rate, backend);
    located = Match.locate(schedule, recording.channel(loudest), rate, backend);
    int recorded = recording.length() - located - schedule.sweep().length;
    int wanted =
        Math.max(samples(LEAST_TAIL_SECONDS), Math.min(recorded, samples(MOST_TAIL_SECONDS)));
    tail =
        Math.min(
            Math.min(wanted, schedule.pause() - schedule.fade()), Contract.MAX_FFT_SIZE - played);
    turnLength = played + tail;
  }

  MeasuredPlant measure() {
    checkClipping();
    OptionalDouble drift = drift();
    double ratio = drift.orElse(1);
    List<Optional<TrimmedResponse>> paths = new ArrayList<>();
    try (Divisor divisor = divisor(ratio)) {
      for (int loudspeaker = 0; loudspeaker < schedule.starts().size(); loudspeaker++) {
        for (int channel : microphones) {
          paths.add(response(divisor, channel, loudspeaker, ratio));
        }
      }
    }
    List<TrimmedResponse> heard = paths.stream().flatMap(Optional::stream).toList();
    Require.that(
        !heard.isEmpty(),
        "the sweep is not in the recording; it is the wrong sweep, or was not heard");
    checkSweep(drift);
    int start = start(heard);
    List<double[]> channels =
        paths.stream().map(path -> path.map(r -> r.from(start)).orElse(new double[1])).toList();
    return new MeasuredPlant(
        FilterMatrix.ofChannels(schedule.starts().size(), channels).withSampleRate(rate),
        loopback.isPresent(),
        drift.stream().map(found -> 1e6 * (found - 1)).findFirst(),
        qualities,
        notes,
        warnings);
  }

  /** Returns the recorder's samples for each of the player's. */
  private OptionalDouble drift() {
    OptionalDouble marked = schedule.markers().map(this::drift).orElse(OptionalDouble.empty());
    if (marked.isPresent() || loopback.isEmpty()) {
      return marked;
    }
    double[] sweep = Stretches.cut(schedule.sweep(), -margin, turnLength);
    return Drift.ofLoopback(sweep, turn(loopback.getAsInt(), 0), backend);
  }

  private OptionalDouble drift(Schedule.Markers markers) {
    int first = located + markers.first() - schedule.starts().get(0);
    int distance = markers.last() - markers.first();
    int middle = first + markers.chirp().length / 2;
    if (middle < 0 || middle + distance > recording.length()) {
      return OptionalDouble.empty();
    }
    int channel = loopback.orElse(loudest);
    int length = markers.chirp().length + 2 * margin;
    return Drift.ofMarkers(
        recording.cut(channel, first - margin, length),
        recording.cut(channel, first - margin + distance, length),
        distance,
        backend);
  }

  /** Returns a channel during the turn that starts so many samples after the first. */
  private double[] turn(int channel, int later) {
    return recording.cut(channel, located + later - margin, turnLength);
  }

  private Divisor divisor(double ratio) {
    int fftSize = Contract.fftSizeFor(turnLength);
    double[] stretched = Sinc.resample(schedule.sweep(), -margin / ratio, 1 / ratio, turnLength);
    if (loopback.isEmpty()) {
      return new Divisor(stretched, fftSize, backend);
    }
    double[] cable = turn(loopback.getAsInt(), 0);
    try (Divisor sweep = new Divisor(stretched, fftSize, backend)) {
      int lag = checkedLag(sweep.divide(cable, margin, margin));
      // The next sound comes through the cable before it reaches the microphones.
      Arrays.fill(cable, turnLength + Math.max(-tail, Math.min(0, lag)), turnLength, 0);
    }
    notes.add(
        text(
            "levels and times are against the loop-back, whose own gain is %.2f dB",
            10 * Math.log10(Stretches.energy(cable) / Stretches.energy(stretched))));
    return new Divisor(cable, fftSize, backend);
  }

  /** Returns the loop-back's lag, after a check that its response is a cable's. */
  private int checkedLag(double[] response) {
    int peak = Stretches.peak(response, 0, response.length);
    int near = samples(CABLE_SECONDS);
    double share =
        Stretches.energy(response, peak - near, peak + near) / Stretches.energy(response);
    int number = loopback.getAsInt() + 1;
    Require.that(
        share > 0.5,
        "channel %d holds no copy of the first loudspeaker's sweep; check the sweep and `loopback()`",
        number);
    if (share < 0.99) {
      warnings.add(
          text(
              "channel %d has echoes or noise, as a loop-back has not; check `loopback()`",
              number));
    }
    return peak - margin;
  }

  /** Returns a response on the player's clock, or nothing if it does not rise from the noise. */
  private Optional<TrimmedResponse> response(
      Divisor divisor, int channel, int loudspeaker, double ratio) {
    int first = schedule.starts().get(0);
    int start = schedule.starts().get(loudspeaker);
    int later = (int) Math.round((start - first) * ratio);
    int before = margin + Math.min(harmonics.reach(), schedule.sweep().length);
    // The next sound may come early by as much as the loudspeakers' arrivals differ.
    int after = tail - Math.min(tail / 4, margin / 4);
    double[] divided = divisor.divide(turn(channel, later), before, after);
    double[] searched = Arrays.copyOfRange(divided, before - margin, divided.length);
    OctaveDecays octaves = new OctaveDecays(searched, rate);
    String name =
        "channel "
            + (channel + 1)
            + (schedule.starts().size() > 1 ? ", loudspeaker " + (loudspeaker + 1) : "");
    if (!(octaves.clearanceDb() > HEARD_DB)) {
      warnings.add(name + ": the sweep was not heard, so this response is silence");
      qualities.add(new Quality(channel, loudspeaker, Double.NaN, Double.NaN));
      return Optional.empty();
    }
    int peak = Stretches.peak(divided, before - margin, divided.length);
    double noise = OctaveDecays.noisePower(searched);
    Quality quality =
        new Quality(
            channel,
            loudspeaker,
            10 * Math.log10(noise / (divided[peak] * divided[peak])),
            harmonics.distortionDb(divided, peak, noise));
    qualities.add(quality);
    checkQuality(name, octaves, quality);
    // Time zero lies at the loop-back's sweep, or at the start of the recording.
    double origin =
        before + (loopback.isPresent() ? (start - first) * ratio : start * ratio - located) - later;
    int end = before - margin + octaves.end();
    return Optional.of(
        TrimmedResponse.cut(divided, peak, end, noise, harmonics.lead(2), rate)
            .onClock(origin, ratio));
  }

  private void checkQuality(String name, OctaveDecays octaves, Quality quality) {
    if (octaves.spread() > MOST_SPREAD_SECONDS * rate) {
      smeared = true;
    } else if (octaves.clearanceDb() < NOISY_DB) {
      warnings.add(
          text(
              "%s: no octave is over %.0f dB above the noise; unless it is the wrong sweep, play a louder or longer one",
              name, Math.ceil(octaves.clearanceDb())));
    } else if (quality.distortionDb() > DISTORTED_DB) {
      warnings.add(
          text(
              "%s: the harmonics are at %.0f dB; play the sweep more quietly",
              name, quality.distortionDb()));
    }
  }

  private void checkClipping() {
    for (int channel = 0; channel < recording.channels(); channel++) {
      int clipped = recording.clipped(channel);
      if (clipped > 0) {
        warnings.add(
            text(
                "channel %d: %d samples are clipped; record again with less gain",
                channel + 1, clipped));
      }
    }
  }

  private void checkSweep(OptionalDouble drift) {
    if (smeared) {
      warnings.add(
          "this looks like the wrong sweep: the octaves arrive at different times; give the very file that was played");
      return;
    }
    int first = schedule.starts().get(0);
    int last = schedule.starts().stream().mapToInt(start -> start).max().orElse(first);
    int late = -(located + schedule.fade());
    int sweepsEnd = located + last - first + schedule.sweep().length - schedule.fade();
    int early = sweepsEnd - recording.length();
    if (Math.max(late, early) > schedule.fade()) {
      warnings.add(
          text(
              "the recording lacks the %s %.2f s of the sweep, and so some of its frequencies",
              late > early ? "first" : "last", Math.max(late, early) / rate));
    }
    if (drift.isEmpty() && schedule.markers().isPresent()) {
      warnings.add(
          "the markers before and after the sweep were not both heard, so any drift remains; unless it is the wrong sweep, record all of its file");
    }
  }

  /**
   * Returns the time at which the plant starts. Only whole seconds are left out, so that recordings
   * which a program started together with the sweep stay in step with each other.
   */
  private int start(List<TrimmedResponse> heard) {
    int onset = heard.stream().mapToInt(TrimmedResponse::onset).min().orElseThrow();
    int start = heard.stream().mapToInt(TrimmedResponse::start).min().orElseThrow();
    if (onset < -samples(RINGING_SECONDS)) {
      notes.add(text("the responses start %d samples before time zero, not to lose any", -start));
      return start;
    }
    int seconds = (int) (start / rate);
    if (seconds <= 0) {
      return 0;
    }
    notes.add(text("%d s of silence before the responses are left out", seconds));
    return samples(seconds);
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * rate);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
