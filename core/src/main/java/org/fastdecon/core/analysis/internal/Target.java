package org.fastdecon.core.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.TapFolds;

/**
 * A target matrix A without its silent paths. Most targets are nearly all silence, and their other
 * paths are alike, so a path that equals the one before shares its array.
 */
public final class Target {
  /** For each signal, the microphones that should hear it, in rising order. */
  private final int[][] listeners;

  /** For each signal, what each of its listeners should hear. */
  private final double[][][] paths;

  private final int taps;

  private Target(int[][] listeners, double[][][] paths, int taps) {
    this.listeners = listeners;
    this.paths = paths;
    this.taps = taps;
  }

  public static Target of(FilterMatrix matrix) {
    int[][] microphones = new int[matrix.inputs()][];
    Arrays.fill(microphones, IntStream.range(0, matrix.outputs()).toArray());
    return withoutSilence(
        microphones, matrix.taps(), (signal, microphone) -> matrix.path(microphone, signal));
  }

  /** Returns this target with each path replaced by one of another length. */
  public Target mapped(int newTaps, UnaryOperator<double[]> change) {
    Function<double[], double[]> once = onceForEqualPaths(change);
    return withoutSilence(
        listeners, newTaps, (signal, listener) -> once.apply(paths[signal][listener]));
  }

  private interface Source {
    double[] path(int signal, int candidate);
  }

  private static Target withoutSilence(int[][] candidates, int taps, Source source) {
    int[][] listeners = new int[candidates.length][];
    double[][][] paths = new double[candidates.length][][];
    double[] previous = {};
    for (int signal = 0; signal < candidates.length; signal++) {
      IntStream.Builder microphones = IntStream.builder();
      List<double[]> sounding = new ArrayList<>();
      for (int candidate = 0; candidate < candidates[signal].length; candidate++) {
        double[] path = source.path(signal, candidate);
        if (path[Levels.peakIndex(path)] != 0) {
          previous = Arrays.equals(path, previous) ? previous : path;
          microphones.add(candidates[signal][candidate]);
          sounding.add(previous);
        }
      }
      listeners[signal] = microphones.build().toArray();
      paths[signal] = sounding.toArray(double[][]::new);
    }
    return new Target(listeners, paths, taps);
  }

  /** Returns a function that gives its last result again while it is given the same path. */
  public static <T> Function<double[], T> onceForEqualPaths(Function<double[], T> function) {
    IdentityHashMap<double[], T> last = new IdentityHashMap<>();
    return path -> {
      if (!last.containsKey(path)) {
        last.clear();
      }
      return last.computeIfAbsent(path, function);
    };
  }

  public int taps() {
    return taps;
  }

  public int[] listeners(int signal) {
    return listeners[signal];
  }

  /** Returns the taps, not a copy, for one of a signal's {@link #listeners}, counted from 0. */
  public double[] path(int signal, int listener) {
    return paths[signal][listener];
  }

  /** Returns the first place of a signal's largest tap. */
  public int peak(int signal) {
    double[] envelope = new double[taps];
    for (double[] path : paths[signal]) {
      TapFolds.raise(envelope, path);
    }
    return Levels.peakIndex(envelope);
  }
}
