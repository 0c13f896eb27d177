package org.fastdecon.validation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.validation.internal.CaseGroups;
import org.fastdecon.validation.internal.IdPattern;
import org.fastdecon.validation.internal.PartialBackend;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.conformance.Shape;
import org.fastdecon.validation.internal.conformance.SweepCases;
import org.jspecify.annotations.Nullable;

/**
 * Runs the papers' cases and the conformance checks on a backend. It is immutable: each option
 * returns a new validation.
 *
 * <pre>{@code
 * List<Check> checks = Validation.all().only("conformance/fft").run(backend);
 * }</pre>
 */
public final class Validation {
  private List<IdPattern> wanted = List.of(new IdPattern(""));
  private List<IdPattern> unwanted = List.of();
  private List<Shape> shapes = List.of();
  private Predicate<Case> scope = each -> true;
  private boolean deep;
  private long seed;
  private int repeats = 1;
  private @Nullable Duration timeLimit;
  private @Nullable MeasuredData data;
  private @Nullable BiConsumer<Check, List<Evidence>> keeper;

  private Validation() {}

  private Validation with(Consumer<Validation> change) {
    Validation copy = new Validation();
    copy.wanted = wanted;
    copy.unwanted = unwanted;
    copy.shapes = shapes;
    copy.scope = scope;
    copy.deep = deep;
    copy.seed = seed;
    copy.repeats = repeats;
    copy.timeLimit = timeLimit;
    copy.data = data;
    copy.keeper = keeper;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns the usual cases. Those that need measured data skip until {@link #data} supplies it.
   */
  public static Validation all() {
    return new Validation();
  }

  /** Returns the conformance checks of small sizes, which a simulator can finish. */
  public static Validation smallConformance() {
    return all().within(Case::isSmall);
  }

  private Validation within(Predicate<Case> limit) {
    return with(copy -> copy.scope = scope.and(limit));
  }

  /** Keeps the checks whose id starts with one of the patterns, or matches it as a glob. */
  public Validation only(String... patterns) {
    return with(copy -> copy.wanted = Arrays.stream(patterns).map(IdPattern::new).toList());
  }

  /** Leaves out the checks that {@link #only} would keep for these patterns. */
  public Validation exclude(String... patterns) {
    return with(copy -> copy.unwanted = Arrays.stream(patterns).map(IdPattern::new).toList());
  }

  /** Adds cases in which several dimensions are large. One that does not fit in memory skips. */
  public Validation deep() {
    return with(copy -> copy.deep = true);
  }

  /**
   * Checks these shapes, such as {@code stream-2x3:taps=500:block=32}, in place of the usual cases.
   *
   * @throws org.fastdecon.core.BadInputException if one is not well formed, or beyond the contract
   */
  public Validation shapes(String... shapes) {
    return with(copy -> copy.shapes = Arrays.stream(shapes).distinct().map(Shape::new).toList());
  }

  /** Gives the conformance checks other random data. The usual seed is 0. */
  public Validation seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Runs each case so many times on the same data, or until it fails, and reports its last run. */
  public Validation repeat(int times) {
    Require.that(times > 0, "a case must run at least once, not %d times", times);
    return with(copy -> copy.repeats = times);
  }

  /**
   * Starts no case after this time, and skips those that are left. So that every operation gets its
   * turn, the small conformance cases run first, and then the papers' cases.
   */
  public Validation timeLimit(Duration limit) {
    return with(copy -> copy.timeLimit = limit);
  }

  /** Supplies measured responses. */
  public Validation data(MeasuredData data) {
    return with(copy -> copy.data = data);
  }

  /** Hands over the inputs and the expected and actual output of each failed check that has any. */
  public Validation keep(BiConsumer<Check, List<Evidence>> keeper) {
    return with(copy -> copy.keeper = keeper);
  }

  /**
   * Judges convolvers alone, under the contract of {@link Backend#convolver(FilterMatrix, int)}.
   *
   * @param convolvers makes one from its filters and its block length
   */
  public List<Check> runConvolver(
      Precision precision, BiFunction<FilterMatrix, Integer, Convolver> convolvers) {
    return within(each -> each.id().startsWith("conformance/convolver/"))
        .run(new PartialBackend(precision, convolvers, null));
  }

  /** Judges a solver alone. */
  public List<Check> runSolver(Precision precision, Solver solver) {
    return within(each -> each.id().startsWith("conformance/solve/"))
        .run(new PartialBackend(precision, null, solver::solve));
  }

  /**
   * Judges a backend and leaves it open. An {@link UnsupportedOperationException} gives a skipped
   * check, and any other exception a failed one.
   *
   * @throws DeviceException if the device fails, after which no verdict would mean anything
   * @throws org.fastdecon.core.BadInputException if a pattern of {@link #only} matches no check, or
   *     no check is left
   */
  public List<Check> run(Backend backend) {
    return run(backend, check -> {});
  }

  /** Like {@link #run(Backend)}, and tells the listener of each check as soon as it is made. */
  public List<Check> run(Backend backend, Consumer<Check> listener) {
    BackendUnderTest subject =
        new BackendUnderTest(backend, data == null ? null : data::read, seed);
    List<Case> cases =
        (shapes.isEmpty() ? CaseGroups.cases(subject, deep) : SweepCases.own(subject, shapes))
            .stream().filter(scope).toList();
    // A mistyped pattern must not look like a run without failures.
    Require.that(!wanted.isEmpty(), "name at least one prefix of a check's id");
    for (IdPattern pattern : wanted) {
      Require.that(cases.stream().anyMatch(pattern::mayMatchIn), "%s", pattern.complaint());
    }
    Set<IdPattern> unmatched = new LinkedHashSet<>(wanted);
    List<Check> checks = new ArrayList<>();
    long start = System.nanoTime();
    for (Case each : timeLimit == null ? cases : broadestFirst(cases)) {
      if (excludes(each.id()) || (!each.isWhole() && excludes(each.id() + "/"))) {
        unmatched.removeIf(pattern -> pattern.mayMatchIn(each));
      } else if (wanted.stream().anyMatch(pattern -> pattern.mayMatchIn(each))) {
        boolean late = timeLimit != null && System.nanoTime() - start > timeLimit.toNanos();
        for (Reading reading :
            late ? List.of(Reading.skipped("", "no time was left")) : readings(each, backend)) {
          Check check = checkOf(reading, each);
          unmatched.removeIf(pattern -> names(pattern, check, each));
          if (selects(check, each)) {
            keep(check, reading);
            checks.add(check);
            listener.accept(check);
          }
        }
      }
    }
    unmatched.forEach(pattern -> Require.that(false, "%s", pattern.complaint()));
    Require.that(!checks.isEmpty(), "every check is excluded");
    return List.copyOf(checks);
  }

  private static List<Case> broadestFirst(List<Case> cases) {
    return cases.stream()
        .sorted(
            Comparator.comparing(
                each -> each.isSmall() ? 0 : each.id().startsWith("papers/") ? 1 : 2))
        .toList();
  }

  private List<Reading> readings(Case each, Backend backend) {
    List<Reading> readings = each.run(backend);
    for (int run = 1; run < repeats && !fails(readings, each); run++) {
      readings = each.run(backend);
    }
    return readings;
  }

  private boolean fails(List<Reading> readings, Case each) {
    return readings.stream()
        .map(reading -> checkOf(reading, each))
        .anyMatch(check -> check.status() == Check.Status.FAIL && selects(check, each));
  }

  private static Check checkOf(Reading reading, Case each) {
    return Check.of(reading).within(each.id(), each.source());
  }

  private void keep(Check check, Reading reading) {
    if (keeper == null || check.status() != Check.Status.FAIL || reading.arrays().isEmpty()) {
      return;
    }
    List<Evidence> arrays = new ArrayList<>();
    reading
        .arrays()
        .forEach(
            (name, table) ->
                arrays.add(new Evidence(name, table.shape(), table.isComplex(), table::at)));
    keeper.accept(check, arrays);
  }

  private boolean selects(Check check, Case each) {
    return !excludes(check.id()) && wanted.stream().anyMatch(one -> names(one, check, each));
  }

  private boolean excludes(String id) {
    return unwanted.stream().anyMatch(pattern -> pattern.matches(id));
  }

  /**
   * A case that skips or throws has one check under its own id, which stands for all of its checks.
   * A glob could name a check of nearly any case, so it gets only the failures among these.
   */
  private static boolean names(IdPattern pattern, Check check, Case each) {
    return pattern.matches(check.id())
        || (check.id().equals(each.id())
            && pattern.mayMatchIn(each)
            && (!pattern.isGlob() || check.status() == Check.Status.FAIL));
  }
}
