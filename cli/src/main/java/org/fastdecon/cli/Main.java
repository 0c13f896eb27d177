package org.fastdecon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.ExitStatus;
import org.fastdecon.cli.internal.common.Failures;
import org.fastdecon.cli.internal.common.IdleOptions;
import org.fastdecon.cli.internal.common.Version;
import org.fastdecon.cli.internal.filters.AnalyzeCommand;
import org.fastdecon.cli.internal.filters.ApplyCommand;
import org.fastdecon.cli.internal.filters.DeconvolveCommand;
import org.fastdecon.cli.internal.filters.DesignCommand;
import org.fastdecon.cli.internal.filters.ExportCommand;
import org.fastdecon.cli.internal.filters.InfoCommand;
import org.fastdecon.cli.internal.filters.SweepCommand;
import org.fastdecon.cli.internal.suite.BenchCommand;
import org.fastdecon.cli.internal.suite.CompareCommand;
import org.fastdecon.cli.internal.suite.DevicesCommand;
import org.fastdecon.cli.internal.suite.ReportCommand;
import org.fastdecon.cli.internal.suite.RunCommand;
import org.fastdecon.cli.internal.suite.TuneCommand;
import org.fastdecon.cli.internal.suite.ValidateCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The entry point. */
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          SweepCommand.class,
          DeconvolveCommand.class,
          DesignCommand.class,
          AnalyzeCommand.class,
          ApplyCommand.class,
          ExportCommand.class,
          InfoCommand.class,
          RunCommand.class,
          DevicesCommand.class,
          ValidateCommand.class,
          BenchCommand.class,
          TuneCommand.class,
          CompareCommand.class,
          ReportCommand.class,
          CompletionCommand.class);

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    // picocli would search every jar for Groovy, and load classes for types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    if (WindowsText.isAvailable()) {
      out = WindowsText.console(WindowsText.STDOUT).orElse(out);
      err = WindowsText.console(WindowsText.STDERR).orElse(err);
      arguments = WindowsText.typed(arguments);
    }
    System.exit(run(out, err, arguments));
  }

  /** Runs a command, with results on {@code out} and everything else on {@code err}. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return run(
          out,
          err,
          Stream.concat(Arrays.stream(arguments).skip(1), Stream.of("--help"))
              .toArray(String[]::new));
    }
    Failures failures = new Failures(err);
    try {
      int status =
          commandLine(arguments)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExecutionStrategy(IdleOptions::runAndWarn)
              .setParameterExceptionHandler(failures)
              .setExecutionExceptionHandler(failures)
              .execute(arguments);
      return status == ExitStatus.DONE && out.checkError()
          ? failures.report(new IOException("stdout could not be written"))
          : status;
    } catch (OutOfMemoryError failure) {
      return failures.report(failure);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the parser. Reading a command's options is slow, so it holds only the one named. */
  static CommandLine commandLine(String... arguments) {
    CommandLine commandLine = root();
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> arguments.length > 0)
            .filter(type -> type.getAnnotation(Command.class).name().equals(arguments[0]))
            .limit(1)
            .toList();
    // A lambda over CommandLine would keep that class, of an old format, out of the class archive.
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      commandLine.addSubcommand(command);
    }
    return commandLine;
  }

  private static CommandLine root() {
    CommandSpec root =
        CommandSpec.create()
            .name("fastdecon")
            .versionProvider(new Version())
            .scopeType(ScopeType.INHERIT);
    root.usageMessage()
        .description("Designs, applies, verifies and benchmarks multichannel inverse filters.")
        .autoWidth(true)
        .sortOptions(false);
    CommandLine commandLine = new CommandLine(root);
    root.mixinStandardHelpOptions(true);
    return commandLine;
  }
}
