package org.fastdecon.validation.internal.common;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.SingularBinException;

/**
 * Work that ends in checks. A check's id is the case's id, a slash and the check's name; both are
 * lower case with hyphens, and never change, since records are compared by them.
 */
public final class Case {
  private final String id;
  private final String source;
  private final Supplier<List<Reading>> work;
  private final boolean whole;
  private final boolean small;
  private final Predicate<String> ofHost;

  private Case(
      String id,
      String source,
      Supplier<List<Reading>> work,
      boolean whole,
      boolean small,
      Predicate<String> ofHost) {
    this.id = id;
    this.source = source;
    this.work = work;
    this.whole = whole;
    this.small = small;
    this.ofHost = ofHost;
  }

  /** Returns a case of one check. */
  public static Case of(String id, String source, Supplier<Reading> work) {
    return ofAll(id, source, () -> List.of(work.get()));
  }

  /** Returns a case of several checks that share their work. */
  public static Case ofAll(String id, String source, Supplier<List<Reading>> work) {
    return new Case(id, source, work, false, false, name -> false);
  }

  /** Returns a case whose one check has the case's own id, and so is known before it runs. */
  public static Case whole(String id, String source, Supplier<Reading> work) {
    return new Case(id, source, () -> List.of(work.get().named("")), true, false, name -> false);
  }

  /** Takes one reading of a case, so that an operation that is lacking skips no more than it. */
  public static Reading attempt(String name, Supplier<Reading> work) {
    try {
      return work.get();
    } catch (UnsupportedOperationException lack) {
      return lacking(name, lack);
    } catch (SingularBinException refusal) {
      return Reading.failed(name, reason(refusal));
    }
  }

  /** Returns the skip of a reading whose operation is lacking. */
  public static Reading lacking(String name, UnsupportedOperationException lack) {
    String message = lack.getMessage();
    return Reading.skipped(
        name, message == null || message.isEmpty() ? "the operation is not supported" : message);
  }

  private static String reason(SingularBinException refusal) {
    return "bin " + refusal.bin() + " is called singular, which it is not";
  }

  /** Says whether this is a conformance case that a simulator can finish; by default it is not. */
  public Case small(boolean small) {
    return new Case(id, source, work, whole, small, ofHost);
  }

  /**
   * Names the checks that judge the Java code around a backend's arithmetic, and that are so
   * skipped for a {@link RelayingBackend}. With no name, all are.
   */
  public Case ofHost(String... names) {
    return new Case(
        id, source, work, whole, small, name -> names.length == 0 || List.of(names).contains(name));
  }

  /** Returns the start of its checks' ids. */
  public String id() {
    return id;
  }

  /** Returns the paper and equation, or the contract, from which the expected values come. */
  public String source() {
    return source;
  }

  /** Returns whether its one check has its own id. */
  public boolean isWhole() {
    return whole;
  }

  /** Returns whether a simulator can finish it. */
  public boolean isSmall() {
    return small;
  }

  /** Does the work. An exception, unless from the device or the data, becomes a nameless check. */
  public List<Reading> run(Backend backend) {
    if (!(backend instanceof RelayingBackend relay)) {
      return readings();
    }
    if (ofHost.test("")) {
      return List.of(Reading.skipped("", RelayingBackend.NOT_THE_PROGRAMS));
    }
    long before = relay.requests();
    List<Reading> readings = readings();
    boolean askedNothing = relay.requests() == before;
    return readings.stream()
        .map(
            reading ->
                reading.reason().isEmpty() && (askedNothing || ofHost.test(reading.name()))
                    ? Reading.skipped(reading.name(), RelayingBackend.NOT_THE_PROGRAMS)
                    : reading)
        .toList();
  }

  private List<Reading> readings() {
    try {
      List<Reading> checks = work.get();
      return checks.isEmpty() ? List.of(Reading.failed("", "the case checked nothing")) : checks;
    } catch (BackendUnderTest.MissingData missing) {
      return List.of(Reading.skipped("", missing.reason));
    } catch (UnsupportedOperationException lack) {
      return List.of(lacking("", lack));
    } catch (SingularBinException refusal) {
      return List.of(Reading.failed("", reason(refusal)));
    } catch (RelayingBackend.Failure failure) {
      return List.of(Reading.failed("", String.valueOf(failure.getMessage())));
    } catch (BackendUnderTest.UnreadableData unreadable) {
      throw unreadable.failure;
    } catch (DeviceException failure) {
      throw failure;
    } catch (RuntimeException | AssertionError failure) {
      return List.of(Reading.failed("", failure.toString()));
    }
  }
}
