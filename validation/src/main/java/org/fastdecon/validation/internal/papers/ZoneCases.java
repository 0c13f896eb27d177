package org.fastdecon.validation.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.LeastSquares;
import org.fastdecon.core.zones.ZoneScene;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Errors;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;
import org.hipparchus.linear.RealVector;

/** Schneider and Habets: least squares in the time domain, with and without a limit. */
public final class ZoneCases {
  private static final String ID = "papers/zones/";
  private static final String DENSE =
      "Schneider and Habets, Eq. 7 and Eq. 4, against the dense problem and its dual";
  private static final String ORDER =
      "Schneider and Habets: least squares < constrained optimum < their iteration < delay and sum";
  private static final String TABLE = "Schneider and Habets's problem size: 74×8, 512 taps, c = √2";

  private static final double LIMIT = Math.sqrt(2);

  /** What fastdecon promises of a constrained design: its cost within this of the optimum. */
  private static final double PROMISED_GAP = 1e-3;

  private static final int DUAL_ROUNDS = 1500;

  private ZoneCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    return List.of(
        Case.ofAll(ID + "dense/3x2", DENSE, () -> dense(subject, 3, 2)).ofHost("magnitude"),
        Case.ofAll(ID + "dense/2x3", DENSE, () -> dense(subject, 2, 3)).ofHost("magnitude"),
        Case.ofAll(ID + "ordering", ORDER, () -> ordering(subject.backend())),
        Case.ofAll(ID + "full-size", TABLE, () -> fullSize(subject)));
  }

  private static List<Reading> dense(BackendUnderTest subject, int microphones, int speakers) {
    SplittableRandom random = Noise.seededBy(ID + microphones);
    FilterMatrix plant = Noise.filters(microphones, speakers, 5, random);
    FilterMatrix target = Noise.filters(microphones, 1, 10, random);
    DenseProblem problem = new DenseProblem(plant, target, 7, 0.05);
    LeastSquares method = LeastSquares.withTaps(7).beta(0.05).delay(0).target(target);
    RealVector optimum = problem.optimum();
    double least = problem.cost(optimum);
    double limit = problem.largestMagnitude(optimum) / 3;
    RealVector limited =
        DenseProblem.vector(method.limit(limit).design(plant, subject.backend()).filters());
    double bound = problem.lowerBound(limit, DUAL_ROUNDS);
    return List.of(
        Reading.near(
            "least-squares-cost",
            least,
            problem.cost(DenseProblem.vector(method.design(plant, subject.backend()).filters())),
            least * (1e-8 + Errors.LIMIT * subject.epsilon())),
        Reading.atMost("magnitude", limit, problem.largestMagnitude(limited), 0),
        Reading.near("constrained-cost", bound, problem.cost(limited), PROMISED_GAP * bound));
  }

  private static List<Reading> ordering(Backend backend) {
    ZoneScene scene = ZoneScene.standard().loudspeakers(4).sampleRate(4000);
    FilterMatrix plant = scene.plant();
    int taps = 96;
    FilterMatrix target = scene.zones().target(plant, taps, taps / 2);
    LeastSquares method = LeastSquares.withTaps(taps).beta(0.02).delay(0).target(target);
    double free = cost(method, plant, backend);
    double optimum = cost(method.limit(LIMIT), plant, backend);
    double iterated = cost(method.limit(LIMIT).paperIteration(), plant, backend);
    double beam = beamCost(plant, target, scene.zones().delayAndSum(plant, taps, taps / 2), 0.02);
    return List.of(
        Reading.atLeast("limit-costs", free, optimum, 0),
        Reading.atLeast("iteration-falls-short", optimum, iterated, 0),
        Reading.atLeast("beam-is-worst", iterated, beam, 0));
  }

  private static double beamCost(
      FilterMatrix plant, FilterMatrix target, FilterMatrix beam, double beta) {
    double[] g = DenseProblem.vector(beam).toArray();
    double cost = beta * Arrays.stream(g).map(tap -> tap * tap).sum();
    for (int microphone = 0; microphone < plant.outputs(); microphone++) {
      double[] error = target.path(microphone, 0);
      for (int at = 0; at < g.length; at++) {
        for (int tap = 0; tap < plant.taps(); tap++) {
          error[at % beam.taps() + tap] -= g[at] * plant.tap(microphone, at / beam.taps(), tap);
        }
      }
      cost += Arrays.stream(error).map(value -> value * value).sum();
    }
    return cost;
  }

  /** The two optima were computed apart, to the digits given. */
  private static List<Reading> fullSize(BackendUnderTest subject) {
    FilterMatrix plant =
        subject.measured(
            IntStream.rangeClosed(1, 8)
                .mapToObj(speaker -> "zones/speaker-" + speaker + ".wav")
                .toArray(String[]::new));
    LeastSquares method =
        LeastSquares.withTaps(512)
            .beta(0.020839048235685928)
            .delay(0)
            .target(subject.measured("zones/target.wav"));
    return List.of(
        Reading.near(
            "least-squares-cost",
            12.440458,
            cost(method, plant, subject.backend()),
            1e-5 * 12.440458),
        Reading.near(
            "constrained-cost",
            17.381,
            cost(method.limit(LIMIT), plant, subject.backend()),
            PROMISED_GAP * 17.381));
  }

  private static double cost(LeastSquares method, FilterMatrix plant, Backend backend) {
    return method.design(plant, backend).convergence().orElseThrow().cost();
  }
}
