package org.fastdecon.gpu.internal.tuning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the fastest tuning: first the shape, then one parameter after another.
 *
 * @param seconds times a tuning, or throws a {@link DeviceException} if it fails or is wrong
 * @param fault examines a tuning thoroughly, and returns what is wrong with it
 */
public record Tuner(
    ToDoubleFunction<Tuning> seconds,
    Function<Tuning, Optional<String>> fault,
    Consumer<String> log) {
  /** A smaller gain than this is taken for noise. */
  private static final double LEAST_GAIN = 1.03;

  /** Times that were taken apart may differ by this much through the machine's load alone. */
  private static final double DRIFT = 1.15;

  private static final int DUELS = 3;

  /** Returns the winner. The first starting point is the default, which wins a tie. */
  public Tuning search(List<Tuning> startingPoints) {
    Deque<Tuning> leaders = new ArrayDeque<>();
    Map<Tuning, Double> times = new HashMap<>();
    startingPoints.forEach(tuning -> challenge(tuning, leaders, times));
    for (Parameter parameter : Parameter.values()) {
      for (int value : parameter.choices()) {
        if (!leaders.isEmpty() && parameter.mattersTo(leaders.getFirst().shape())) {
          challenge(leaders.getFirst().with(parameter, value), leaders, times);
        }
      }
    }
    return leaders.stream()
        .filter(this::isRight)
        .findFirst()
        .orElseThrow(() -> new DeviceException("no tuning gives right results on this device"));
  }

  private void challenge(Tuning tuning, Deque<Tuning> leaders, Map<Tuning, Double> times) {
    if (times.containsKey(tuning)) {
      return;
    }
    times.put(tuning, Double.POSITIVE_INFINITY);
    try {
      double time = seconds.applyAsDouble(tuning);
      times.put(tuning, time);
      log.accept(String.format(Locale.ROOT, "%9.3f ms  %s", 1000 * time, tuning));
      if (leaders.isEmpty()
          || (time < DRIFT * requireNonNull(times.get(leaders.getFirst()))
              && winsEveryDuel(tuning, leaders.getFirst()))) {
        leaders.addFirst(tuning);
      }
    } catch (DeviceException failure) {
      reject(tuning, failure.getMessage());
    }
  }

  /** The leader goes second, so a machine that is still warming up favours it. */
  private boolean winsEveryDuel(Tuning challenger, Tuning leader) {
    return IntStream.range(0, DUELS)
        .allMatch(
            any -> LEAST_GAIN * seconds.applyAsDouble(challenger) < seconds.applyAsDouble(leader));
  }

  private boolean isRight(Tuning tuning) {
    try {
      Optional<String> found = fault.apply(tuning);
      found.ifPresent(reason -> reject(tuning, reason));
      return found.isEmpty();
    } catch (DeviceException failure) {
      reject(tuning, failure.getMessage());
      return false;
    }
  }

  private void reject(Tuning tuning, @Nullable String reason) {
    log.accept("    rejected  " + tuning + ": " + reason);
  }
}
