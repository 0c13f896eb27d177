package org.fastdecon.cli.internal.suite;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.protocol.ProgramLimits;
import org.fastdecon.external.internal.protocol.WavSession;
import org.fastdecon.results.internal.run.Checkout;
import org.fastdecon.results.internal.run.Row;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Users' own programs, which {@code validate} and {@code bench} take like devices. */
final class ExternalOptions {
  private static final double DEFAULT_TIMEOUT_SECONDS = 60;

  /** A program that fails every check would otherwise bury the verdicts under its traces. */
  private static final int MOST_ERROR_LINES = 100;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--external",
      paramLabel = "COMMAND",
      description =
          "Judge your own program, which speaks the protocol of docs/external.md. Repeatable."
              + " Other devices then run only if --backend names them.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--external-wav",
      paramLabel = "COMMAND",
      description =
          "The same for a program that filters WAV files: 'COMMAND {filters} {input} {output}'.")
  private List<String> wavCommands = new ArrayList<>();

  @Option(
      names = "--limits",
      paramLabel = "WORDS",
      description = "The sizes that the program takes, such as 'inputs<=1 outputs<=1 block=2^n'.")
  private @Nullable String limits;

  @Option(
      names = "--label",
      paramLabel = "TEXT",
      description = "What the record calls the code that was judged (default: its Git commit).")
  private @Nullable String label;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The longest wait for each answer of that program (default: 60).")
  private @Nullable Double timeoutSeconds;

  private final List<ExternalDevice> devices = new ArrayList<>();

  /** Asks each program what it offers. One that does not start counts as having that precision. */
  List<Device> devices(Precision presumed) {
    commands.forEach(
        line -> devices.add(ExternalDevice.start(devices.size(), command(line, false), presumed)));
    wavCommands.forEach(
        line -> devices.add(ExternalDevice.start(devices.size(), command(line, true), presumed)));
    Require.that(
        !devices.isEmpty() || (timeoutSeconds == null && limits == null),
        "--timeout and --limits need --external or --external-wav");
    return List.copyOf(devices);
  }

  /** Starts the base of the one program. Its placeholders tell whether it filters WAV files. */
  ExternalDevice base(String line) {
    Require.that(devices.size() == 1, "--against-external needs one --external or --external-wav");
    ExternalDevice base =
        ExternalDevice.start(
            0, command(line, WavSession.suits(line)), devices.get(0).precisions().get(0));
    // Against a base that cannot start, any program would count as fixed.
    Require.that(
        base.whyNotStarted().isEmpty(),
        "the base did not start: %s",
        base.whyNotStarted().orElse(""));
    return base;
  }

  private ExternalDevice.Command command(String line, boolean isWav) {
    double timeout = timeoutSeconds == null ? DEFAULT_TIMEOUT_SECONDS : timeoutSeconds;
    Consumer<String> errors = errorPrinter();
    return new ExternalDevice.Command(
        line,
        isWav,
        limits == null ? ProgramLimits.NONE : ProgramLimits.parse(limits),
        filledIn -> Program.ofUser(filledIn, timeout, errors));
  }

  /**
   * Returns a record that names the user's label, or the commit of the user's program in place of
   * ours.
   */
  RunRecord labelled(RunRecord record) {
    if (label != null) {
      return record.withCommit(label);
    }
    return devices.isEmpty()
        ? record
        : record.withCommit(Checkout.commitOfProgram(devices.get(0).command().line()).orElse(null));
  }

  /** Returns those of the options that a check needs in order to be repeated. */
  List<String> toRepeat() {
    return limits == null ? List.of() : List.of("--limits", limits);
  }

  /** A program whose every row was skipped must not look like one that passed. */
  void checkJudgedIn(List<? extends Row> rows) {
    for (Device program : devices) {
      Require.that(
          rows.stream()
              .anyMatch(row -> row.backend().equals(program.id()) && row.status() != Status.SKIP),
          "%s was not judged: nothing that was selected can run with only %s",
          program.id(),
          String.join(", ", program.limits().values()));
    }
  }

  private Consumer<String> errorPrinter() {
    PrintWriter err = command.commandLine().getErr();
    AtomicLong printed = new AtomicLong();
    return line -> {
      long number = printed.incrementAndGet();
      if (number <= MOST_ERROR_LINES) {
        err.println("external: " + line);
      } else if (number == MOST_ERROR_LINES + 1) {
        err.println("note: the rest of the program's stderr is not shown");
      }
    };
  }
}
