package org.fastdecon.cli.internal.common;

import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/**
 * A command or a group of options, of which only a run shows whether each had any effect. One that
 * had none gets a warning and no refusal, since a script may pass it for files of every kind.
 */
public interface IdleOptions {
  /**
   * Returns the options that the finished run had no use for, given or not, each with the reason.
   */
  Map<String, String> idleOptions();

  /** Runs a command, and then warns of the options that were given in vain. */
  static int runAndWarn(ParseResult parsed) {
    int status = new RunLast().execute(parsed);
    ParseResult given = parsed.subcommand();
    if (given != null && !given.isUsageHelpRequested() && !given.isVersionHelpRequested()) {
      CommandSpec command = given.commandSpec();
      for (CommandSpec part :
          Stream.concat(Stream.of(command), command.mixins().values().stream()).toList()) {
        if (part.userObject() instanceof IdleOptions options) {
          warn(given, options.idleOptions());
        }
      }
    }
    return status;
  }

  private static void warn(ParseResult given, Map<String, String> idle) {
    for (OptionSpec option : given.matchedOptionsSet()) {
      String reason = idle.get(option.longestName());
      if (reason != null) {
        Messages.warn(given.commandSpec(), option.longestName() + " has no effect, as " + reason);
      }
    }
  }
}
