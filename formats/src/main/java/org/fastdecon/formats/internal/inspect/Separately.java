package org.fastdecon.formats.internal.inspect;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Finds files or channels that were normalised or centred one by one, and so have lost their level
 * or timing against each other. Their peaks are equal, although the responses are not.
 */
final class Separately {
  /** Programs normalise the largest sample or the peak between samples, and round it. */
  private static final double FULL_SCALE_WITHIN = 1e-3;

  private static final double SAME_PEAK_WITHIN = 1e-4;

  /** Copies and mirror images have the same energy, and have lost nothing. */
  private static final double COPIES_DB = 0.05;

  /** Models often have equal peaks, so under full scale the energies must differ audibly. */
  private static final double AUDIBLE_DB = 0.5;

  /** Programs put the peak at a round time, or a power of two from this. */
  private static final int LEAST_ROUND_SAMPLE = 128;

  private static final double ROUND_SECONDS = 0.05;

  /** Repeats of headphones peak within so many samples, and differ by less than so many dB. */
  private static final int NEAR_SAMPLES = 32;

  private static final double UNLIKE_DB = 2;

  private Separately() {}

  static boolean isFullScale(double peak) {
    return Math.abs(peak - 1) <= FULL_SCALE_WITHIN;
  }

  static Collection<List<Profile>> byFile(List<Profile> paths) {
    return paths.stream()
        .collect(groupingBy(path -> path.source.file(), LinkedHashMap::new, toList()))
        .values();
  }

  /** Returns the path with the highest peak of each file. */
  static List<Profile> leaders(List<Profile> paths) {
    return byFile(paths).stream()
        .map(ofFile -> Collections.max(ofFile, comparingDouble(path -> path.peak)))
        .toList();
  }

  /**
   * Returns those of some paths that were normalised one by one.
   *
   * @param share how many of them must be, as a few of a large set reach full scale by chance
   */
  static List<Profile> normalised(List<Profile> paths, double share) {
    List<Profile> full = paths.stream().filter(path -> isFullScale(path.peak)).toList();
    if (full.size() >= share * paths.size() && differ(full, COPIES_DB)) {
      return full;
    }
    DoubleSummaryStatistics peaks =
        paths.stream().mapToDouble(path -> path.peak).summaryStatistics();
    return peaks.getMin() >= (1 - SAME_PEAK_WITHIN) * peaks.getMax() && differ(paths, AUDIBLE_DB)
        ? paths
        : List.of();
  }

  /**
   * Tells whether some paths peak at the same sample by design. A pair of loudspeakers may well be
   * equally far away, so for a pair that sample must be a round one.
   */
  static boolean areCentred(List<Profile> paths) {
    if (!differ(paths, COPIES_DB)) {
      return false;
    }
    Profile first = paths.get(0);
    int at = first.source.start() + first.peakAt;
    boolean round =
        at >= LEAST_ROUND_SAMPLE
            && (at % (ROUND_SECONDS * first.sampleRate) < 1e-6
                || Integer.bitCount(at) == 1
                || at == first.length() / 2);
    return (round || (paths.size() > 2 && (at >= NEAR_SAMPLES || differAtOneMicrophone(paths))))
        && paths.stream().allMatch(path -> path.source.start() + path.peakAt == at);
  }

  private static boolean differAtOneMicrophone(List<Profile> paths) {
    return paths.stream().collect(groupingBy(path -> path.output)).values().stream()
        .anyMatch(row -> differ(row, UNLIKE_DB));
  }

  private static boolean differ(List<Profile> paths, double decibels) {
    DoubleSummaryStatistics energies =
        paths.stream().mapToDouble(path -> path.energy).summaryStatistics();
    return paths.size() > 1 && 10 * Math.log10(energies.getMax() / energies.getMin()) > decibels;
  }
}
