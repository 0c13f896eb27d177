package org.fastdecon.external.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.Effort;
import org.fastdecon.benchmarks.internal.Measurement;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.Require;
import org.fastdecon.external.internal.backend.ProgramBackend;
import org.fastdecon.external.internal.protocol.Offer;
import org.fastdecon.external.internal.protocol.Program;
import org.fastdecon.external.internal.protocol.ProgramFailure;
import org.fastdecon.external.internal.protocol.Session;
import org.fastdecon.external.internal.timing.ProgramTimer;

/**
 * A user's program, to be validated and timed like any device. One that does not even start is a
 * device too, so that its failure reaches the record: using it throws the {@link ProgramFailure}.
 */
public final class ExternalDevice implements Device {
  private final String id;
  private final Program program;
  private final Offer offer;
  private final Optional<String> whyNotStarted;

  private ExternalDevice(String id, Program program, Offer offer, Optional<String> whyNotStarted) {
    this.id = id;
    this.program = program;
    this.offer = offer;
    this.whyNotStarted = whyNotStarted;
  }

  /**
   * Runs a program once to learn what it offers.
   *
   * @param index its place among the programs of a run, from 0
   * @param presumed the precision under which to record a program that does not start
   */
  public static ExternalDevice start(int index, Program program, Precision presumed) {
    String id = index == 0 ? "external" : "external:" + index;
    try (Session session = new Session(program)) {
      return new ExternalDevice(id, program, session.offer(), Optional.empty());
    } catch (ProgramFailure failure) {
      Offer nothing = new Offer(Offer.NAMELESS, List.of(presumed), List.of());
      return new ExternalDevice(
          id, program, nothing, Optional.of(String.valueOf(failure.getMessage())));
    }
  }

  @Override
  public Backend open(Precision precision) {
    requireStarted(precision);
    return new ProgramBackend(this, precision, program, offer);
  }

  /** Returns why a workload is to be skipped. A program that did not start fails it instead. */
  public Optional<String> reasonToSkip(Workload workload) {
    return whyNotStarted.isPresent()
        ? Optional.empty()
        : ProgramTimer.reasonToSkip(workload, offer);
  }

  /** Measures one round of a workload that is not to be skipped. */
  public Measurement measure(Workload workload, Precision precision, Effort effort) {
    requireStarted(precision);
    return ProgramTimer.measure(program, workload, precision, effort);
  }

  /** Returns the command that starts the program. */
  public String command() {
    return program.command();
  }

  private void requireStarted(Precision precision) {
    if (whyNotStarted.isPresent()) {
      throw new ProgramFailure(whyNotStarted.get());
    }
    Require.precision(this, precision);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return offer.name();
  }

  @Override
  public String driver() {
    return "a program of the user's";
  }

  /** What the program computes on is not known, so it never counts as a GPU that has run. */
  @Override
  public Kind kind() {
    return Kind.CPU;
  }

  @Override
  public List<Precision> precisions() {
    return offer.precisions();
  }

  @Override
  public Map<String, String> limits() {
    return Map.of("operations", offer.operationsInWords());
  }
}
