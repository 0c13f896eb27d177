package org.fastdecon.formats.internal.inspect;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.fastdecon.formats.internal.common.PathSource;

/**
 * One path's course in time, as the energy of short blocks. Making it is the only work that every
 * sample costs.
 */
final class Profile {
  /** A shorter path is a formula and no measurement, and has no course to judge. */
  static final int LEAST_SAMPLES = 64;

  /** The blocks divide into this many parts of equal length. */
  static final int PARTS = 16;

  private static final double LONGEST_BLOCK_SECONDS = 0.01;

  /** Samples have an offset if the means of this many parts lie near their median. */
  private static final int LEVEL_PARTS = 10;

  private static final double LEVEL_WITHIN = 0.25;

  final PathSource source;
  final int output;
  final int input;
  final double sampleRate;
  final DoubleBuffer samples;

  /** The constant on which the samples lie, or 0. */
  final double offset;

  /** Without the offset, as are the energies of blocks and parts. */
  final double energy;

  /** The largest magnitude. */
  final double peak;

  final int peakAt;

  private final double[] blockEnergies;
  private final double[] blockPeaks;

  Profile(PathSource source, int output, int input, DoubleBuffer path, double sampleRate) {
    this.source = source;
    this.output = output;
    this.input = input;
    this.sampleRate = sampleRate;
    samples = path.slice(source.start(), source.length());
    double fine = Math.min(length(), length() / (LONGEST_BLOCK_SECONDS * sampleRate));
    int blocks = PARTS * (int) (Math.max(LEAST_SAMPLES, fine) / PARTS);
    blockEnergies = new double[blocks];
    blockPeaks = new double[blocks];
    double[] sums = new double[blocks];
    int loudest = 0;
    for (int block = 0; block < blocks; block++) {
      sums[block] = measure(block);
      loudest = blockPeaks[block] > blockPeaks[loudest] ? block : loudest;
    }
    peak = blockPeaks[loudest];
    int at = start(loudest);
    while (Math.abs(samples.get(at)) < peak) {
      at++;
    }
    peakAt = at;
    offset = isLong() ? offsetOf(sums) : 0;
    for (int block = 0; block < blocks; block++) {
      double ofOffset = offset * (2 * sums[block] - offset * (start(block + 1) - start(block)));
      blockEnergies[block] = Math.max(0, blockEnergies[block] - ofOffset);
    }
    energy = sum(blockEnergies, 0, PARTS);
  }

  /** Notes a block's energy and peak, and returns its sum. */
  private double measure(int block) {
    double sum = 0;
    double squares = 0;
    double largest = 0;
    for (int at = start(block), end = start(block + 1); at < end; at++) {
      double sample = samples.get(at);
      sum += sample;
      squares += sample * sample;
      // Math.max would cost more, as it must care for NaN and −0.
      if (Math.abs(sample) > largest) {
        largest = Math.abs(sample);
      }
    }
    blockEnergies[block] = squares;
    blockPeaks[block] = largest;
    return sum;
  }

  private double offsetOf(double[] sums) {
    double[] means = new double[PARTS];
    for (int part = 0; part < PARTS; part++) {
      means[part] = sum(sums, part, part + 1) / (partStart(part + 1) - partStart(part));
    }
    Arrays.sort(means);
    double median = means[PARTS / 2];
    int near = 0;
    for (double mean : means) {
      near += Math.abs(mean - median) <= LEVEL_WITHIN * Math.abs(median) ? 1 : 0;
    }
    return near >= LEVEL_PARTS ? median : 0;
  }

  private double sum(double[] ofBlocks, int fromPart, int toPart) {
    double sum = 0;
    for (int block = fromPart * blocks() / PARTS; block < toPart * blocks() / PARTS; block++) {
      sum += ofBlocks[block];
    }
    return sum;
  }

  int length() {
    return source.length();
  }

  boolean isLong() {
    return length() >= LEAST_SAMPLES;
  }

  int blocks() {
    return blockEnergies.length;
  }

  /** Returns a block's first sample. */
  int start(int block) {
    return (int) ((long) length() * block / blocks());
  }

  int partStart(int part) {
    return start(part * blocks() / PARTS);
  }

  double blockEnergy(int block) {
    return blockEnergies[block];
  }

  double blockPeak(int block) {
    return blockPeaks[block];
  }

  double energyOfParts(int from, int to) {
    return sum(blockEnergies, from, to);
  }

  /** Returns the sample by which a share of the energy has passed. */
  double sampleAt(double share) {
    double left = share * energy;
    for (int block = 0; block < blocks(); block++) {
      if (left < blockEnergies[block]) {
        return start(block) + left / blockEnergies[block] * (start(block + 1) - start(block));
      }
      left -= blockEnergies[block];
    }
    return length();
  }

  /** Returns the samples that hold the middle nine tenths of the energy. */
  double span() {
    return sampleAt(0.95) - sampleAt(0.05);
  }

  /** Returns the peak's power over the mean power within the {@link #span}. */
  double crest() {
    return Math.pow(samples.get(peakAt) - offset, 2) * span() / energy;
  }
}
