package org.fastdecon.formats.internal.inspect;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Optional;
import org.fastdecon.core.internal.HostFft;

/** Tells a sound that goes on, such as a sweep, noise or hum, from a response, which dies away. */
final class TestSignals {
  /** No test signal is shorter, and a response may be all ringing for this long. */
  private static final double LEAST_SECONDS = 0.1;

  /** Modes that beat against each other do not keep a response level for this long. */
  private static final double SURE_SECONDS = 0.25;

  /** A response's pitch may fall too, as its treble dies first, but not for this long. */
  private static final double FALLING_SECONDS = 1;

  /** 20 dB. A million samples of Gaussian noise have 14 dB, and a direct sound far more. */
  private static final double MOST_CREST = 100;

  /** The first half of the energy takes 0.5 of a steady sound's span, and 0.22 of a decay's. */
  private static final double LEAST_FIRST_HALF = 0.36;

  /** From 95% to 98% of the energy takes 0.03 of a steady sound's span, and 0.31 of a decay's. */
  private static final double LONGEST_STOP = 0.15;

  /** A steady sound's span is 0.9 of its length. */
  private static final double FILLS = 0.7;

  /** Transforms are spent on so many paths, whatever the plant's size. */
  private static final int MOST_SUSPECTS = 3;

  /** Few frames follow a sweep through reverberation, and many follow several sweeps in a row. */
  private static final List<Integer> FRAMES = List.of(24, 120);

  private static final int SHORTEST_FRAME = 32;
  private static final int LONGEST_FRAME = 2048;

  /** 30 dB under the loudest block or frame, a recording may be only noise. */
  private static final double AUDIBLE = 1e-3;

  private static final int LEAST_STEPS = 10;
  private static final int STEPS_PER_STEP_BACK = 4;

  private TestSignals() {}

  /**
   * Tells whether a path has no arrival and no decay.
   *
   * @param besideResponse whether another path dies away, so that even a short one can be judged
   */
  static boolean isSteady(Profile path, boolean besideResponse) {
    if (!path.isLong() || path.energy == 0 || path.crest() > MOST_CREST) {
      return false;
    }
    double span = path.span();
    double seconds = span / path.sampleRate;
    boolean fills = span >= FILLS * path.length();
    boolean stops = path.sampleAt(0.98) - path.sampleAt(0.95) <= LONGEST_STOP * span;
    return path.sampleAt(0.5) - path.sampleAt(0.05) >= LEAST_FIRST_HALF * span
        && ((stops && seconds >= SURE_SECONDS)
            || (fills && (besideResponse || seconds >= LEAST_SECONDS)));
  }

  static boolean diesAway(Profile path) {
    return path.energy > 0 && path.span() < FILLS / 2 * path.length();
  }

  /** Returns a path whose pitch glides one way, if one of those that last longest does. */
  static Optional<Profile> findSweep(List<Profile> paths) {
    return paths.stream()
        .filter(path -> path.isLong() && path.span() >= LEAST_SECONDS * path.sampleRate)
        .filter(path -> path.crest() <= MOST_CREST)
        .sorted(comparingDouble(path -> -path.span() * Math.sqrt(path.energy)))
        .limit(MOST_SUSPECTS)
        .filter(path -> FRAMES.stream().anyMatch(frames -> glides(path, frames)))
        .findFirst();
  }

  /** Follows the strongest frequency through frames that are spread over the sound. */
  private static boolean glides(Profile path, int frames) {
    double loudest = 0;
    for (int block = 0; block < path.blocks(); block++) {
      loudest = Math.max(loudest, path.blockEnergy(block));
    }
    int first = 0;
    while (path.blockEnergy(first) < AUDIBLE * loudest) {
      first++;
    }
    // What comes later is reverberation, whose pitch wanders.
    int hop = (int) (path.sampleAt(0.98) - path.start(first)) / frames;
    if (hop < SHORTEST_FRAME) {
      return false;
    }
    double[] frame = new double[Math.min(hop, LONGEST_FRAME)];
    HostFft fft = new HostFft(2 * Integer.highestOneBit(2 * frame.length - 1));
    int rises = 0;
    int falls = 0;
    int before = -1;
    for (int index = 0; index < frames; index++) {
      int start = path.start(first) + index * hop;
      double energy = 0;
      for (int at = 0; at < frame.length; at++) {
        double sample = path.samples.get(start + at) - path.offset;
        double place = (at + 0.5) / frame.length;
        frame[at] = sample * place * (1 - place);
        energy += sample * sample;
      }
      if (energy / frame.length >= AUDIBLE * loudest / path.start(1)) {
        int bin = strongestBin(fft.forward(frame));
        rises += before >= 0 && bin > before ? 1 : 0;
        falls += bin < before ? 1 : 0;
        before = bin;
      }
    }
    boolean mayFall = path.span() >= FALLING_SECONDS * path.sampleRate;
    return rises >= Math.max(LEAST_STEPS, STEPS_PER_STEP_BACK * falls)
        || (mayFall && falls >= Math.max(LEAST_STEPS, STEPS_PER_STEP_BACK * rises));
  }

  private static int strongestBin(double[] parts) {
    int strongest = 0;
    double most = 0;
    for (int bin = 0; 2 * bin < parts.length; bin++) {
      double power = parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
      if (power > most) {
        most = power;
        strongest = bin;
      }
    }
    return strongest;
  }
}
