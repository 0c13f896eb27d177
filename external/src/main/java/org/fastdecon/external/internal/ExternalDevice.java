package org.fastdecon.external.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.fastdecon.external.internal.protocol.LiftedSession;
import org.fastdecon.external.internal.protocol.Offer;
import org.fastdecon.external.internal.protocol.ProgramLimits;
import org.fastdecon.external.internal.protocol.ProtocolSession;
import org.fastdecon.external.internal.protocol.Request;
import org.fastdecon.external.internal.protocol.Session;
import org.fastdecon.external.internal.protocol.WavSession;

/**
 * A user's program, to be validated and timed like any device. One that does not even start is a
 * device too, so that its failure reaches the record: using it throws the {@link ProgramFailure}.
 */
public final class ExternalDevice implements Device {
  private final String id;
  private final Command command;
  private final Offer offer;
  private final Optional<String> whyNotStarted;

  /**
   * How the user has named a program.
   *
   * @param line for the system's shell
   * @param isWav whether the program maps WAV files, rather than speaking the protocol
   * @param limits those that the user states for it
   * @param shell gives the way to run a line
   */
  public record Command(
      String line, boolean isWav, ProgramLimits limits, Function<String, Program> shell) {
    public Command {
      Require.that(
          !isWav || WavSession.suits(line),
          "the command for WAV files needs {filters}, {input} and {output}, but is: %s",
          line);
    }

    Session start() {
      Program program = shell.apply(line);
      return new LiftedSession(
          isWav ? new WavSession(line, shell) : new ProtocolSession(program, new Scratch()),
          limits);
    }
  }

  private ExternalDevice(String id, Command command, Offer offer, Optional<String> whyNotStarted) {
    this.id = id;
    this.command = command;
    this.offer = offer;
    this.whyNotStarted = whyNotStarted;
  }

  /**
   * Runs a program once to learn what it offers.
   *
   * @param index its place among the programs of a run, from 0
   * @param presumed the precision under which to record a program that does not start
   */
  public static ExternalDevice start(int index, Command command, Precision presumed) {
    String id = index == 0 ? "external" : "external:" + index;
    try (Session session = command.start()) {
      return new ExternalDevice(id, command, session.offer(), Optional.empty());
    } catch (ProgramFailure failure) {
      return new ExternalDevice(
          id,
          command,
          Offer.nameless(presumed, List.of()),
          Optional.of(String.valueOf(failure.getMessage())));
    }
  }

  @Override
  public Backend open(Precision precision) {
    requireStarted();
    Require.precision(this, precision);
    return new ProgramBackend(this, precision, command::start, offer);
  }

  /** Starts the program afresh. */
  public Session session() {
    requireStarted();
    return command.start();
  }

  /** Returns why a request is to be skipped. A program that did not start fails it instead. */
  public Optional<String> refusal(Request request, Precision precision) {
    if (whyNotStarted.isPresent()) {
      return Optional.empty();
    }
    return precisions().contains(precision)
        ? offer.refusal(request)
        : Optional.of("the program does not offer " + precision + " precision");
  }

  public Command command() {
    return command;
  }

  /** Returns the cause if the program did not start. */
  public Optional<String> whyNotStarted() {
    return whyNotStarted;
  }

  private void requireStarted() {
    if (whyNotStarted.isPresent()) {
      throw new ProgramFailure(whyNotStarted.get());
    }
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
    return "a program of the user's"
        + (offer.version().isEmpty() ? "" : ", version " + offer.version());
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
    Map<String, String> limits =
        new LinkedHashMap<>(Map.of("operations", offer.operationsInWords()));
    if (!offer.limits().equals(ProgramLimits.NONE)) {
      limits.put("sizes", offer.limits().toString());
    }
    return limits;
  }
}
