package org.fastdecon.external.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.Operation;
import org.fastdecon.external.internal.protocol.Request;
import org.fastdecon.external.internal.protocol.Session;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a program running for the checks, and starts it afresh after a failure, so that one crash
 * fails one check.
 *
 * <p>Hundreds of checks may use an operation. Waiting out a hang or a restart for each could take
 * hours, so an operation that has hung, or has failed several times in a row, is not tried again.
 */
final class Supervisor implements AutoCloseable {
  private static final int MOST_FAILURES_IN_A_ROW = 5;

  private final Supplier<Session> sessions;
  private final Precision precision;
  private final Map<Operation, Integer> failuresInARow = new EnumMap<>(Operation.class);
  private final Map<Operation, String> abandoned = new EnumMap<>(Operation.class);
  private @Nullable Session session;

  Supervisor(Supplier<Session> sessions, Precision precision) {
    this.sessions = sessions;
    this.precision = precision;
  }

  /**
   * Returns the output of a request's last run, or throws a {@link ProgramFailure} or a singular
   * bin.
   */
  Array compute(Request request, int runs) {
    Operation operation = request.operation();
    if (abandoned.containsKey(operation)) {
      throw new ProgramFailure("not tried again after " + abandoned.get(operation));
    }
    try {
      if (session == null) {
        session = sessions.get();
      }
      session.load(request, precision);
      session.run(runs);
      Array output = session.save();
      failuresInARow.remove(operation);
      return output;
    } catch (SingularBinException refusal) {
      failuresInARow.remove(operation);
      throw refusal;
    } catch (ProgramFailure failure) {
      String cause = operation + ": " + failure.getMessage();
      if (failuresInARow.merge(operation, 1, Integer::sum) == MOST_FAILURES_IN_A_ROW
          || session == null
          || failure.isHang()) {
        abandoned.put(operation, cause);
      }
      close();
      throw new ProgramFailure(cause);
    }
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
