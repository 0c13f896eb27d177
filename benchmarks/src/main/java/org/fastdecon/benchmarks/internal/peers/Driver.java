package org.fastdecon.benchmarks.internal.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.ProgramContender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.fastdecon.external.internal.protocol.ProtocolSession;
import org.fastdecon.external.internal.protocol.Session;

/**
 * Starts our driver for a peer, which speaks the protocol of users' programs. While it loads, it
 * tries several settings, and its answer names the fastest.
 *
 * <p>Its environment gives PEER_PRECISION, PEER_SECONDS for each try, and PEER_SETTINGS if an
 * earlier round has found them.
 */
final class Driver {
  private Driver() {}

  /** Copies one of the drivers' source files into a folder, and returns its path. */
  static String unpack(Scratch scratch, String file) {
    try (InputStream in = requireNonNull(Driver.class.getResourceAsStream(file), file)) {
      scratch.write(file, new String(in.readAllBytes(), UTF_8));
      return scratch.folder().resolve(file).toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static boolean succeeds(List<String> command) {
    try (Scratch scratch = new Scratch()) {
      Program.of(command).run(scratch);
      return true;
    } catch (ProgramFailure failure) {
      return false;
    }
  }

  /** Starts the driver that a function builds in a folder. */
  static Contender start(Round round, Function<Scratch, Program> driver) {
    return new ProgramContender(session(round, driver), round);
  }

  static Session session(Round round, Function<Scratch, Program> driver) {
    Map<String, String> variables =
        Map.of(
            "PEER_PRECISION",
            round.precision().toString(),
            "PEER_SECONDS",
            Double.toString(round.effort().sampleSeconds()),
            "PEER_SETTINGS",
            round.settings());
    return handingOver(
        scratch -> new ProtocolSession(driver.apply(scratch).with(variables), scratch));
  }

  /**
   * Makes a folder for something that takes it over, and deletes the folder if making that fails.
   */
  static <T> T handingOver(Function<Scratch, T> owner) {
    Scratch scratch = new Scratch();
    try {
      return owner.apply(scratch);
    } catch (RuntimeException failure) {
      scratch.close();
      throw failure;
    }
  }
}
