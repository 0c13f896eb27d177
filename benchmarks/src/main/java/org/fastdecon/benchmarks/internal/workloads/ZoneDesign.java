package org.fastdecon.benchmarks.internal.workloads;

import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.Convergence;
import org.fastdecon.core.design.Design;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.internal.HostFft;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.zones.ZoneScene;

/** A constrained design of the size of Schneider and Habets's, from host arrays to host arrays. */
public record ZoneDesign(int microphones, int loudspeakers, int taps) implements Workload {
  /** The check's grid must be far finer than the filters. */
  public static final int MOST_TAPS = 16_384;

  private static final int MICROPHONES = 74;
  private static final double BETA = 0.020839048235685928;
  private static final double LIMIT = Math.sqrt(2);
  private static final int CHECKED_SIZE = 65_536;
  private static final double PROMISED_GAP = 1e-3;

  public ZoneDesign {
    Require.that(
        microphones == MICROPHONES,
        "the scene's two zones have %d microphones, not %d",
        MICROPHONES,
        microphones);
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Trial prepare(Backend backend) {
    ZoneScene scene = ZoneScene.standard().loudspeakers(loudspeakers);
    FilterMatrix plant = scene.plant();
    LeastSquares method =
        LeastSquares.withTaps(taps)
            .beta(BETA)
            .limit(LIMIT)
            .delay(0)
            .target(scene.zones().target(plant, taps, taps / 2));
    return Trial.of(() -> method.design(plant, backend), this::check);
  }

  /** The filters must keep the limit on a fine grid, and be provably near the optimum. */
  private OutputCheck check(Design design) {
    Convergence ended = design.convergence().orElseThrow();
    HostFft fft = new HostFft(CHECKED_SIZE);
    double largest = 0;
    for (int speaker = 0; speaker < design.filters().outputs(); speaker++) {
      double[] spectrum =
          fft.forward(Values.of(design.filters()).slice(speaker * taps, taps).toArray());
      for (int re = 0; re < spectrum.length; re += 2) {
        largest = Math.max(largest, Math.hypot(spectrum[re], spectrum[re + 1]));
      }
    }
    return new OutputCheck(Math.max(ended.gap() / ended.cost(), largest / LIMIT - 1), PROMISED_GAP);
  }
}
