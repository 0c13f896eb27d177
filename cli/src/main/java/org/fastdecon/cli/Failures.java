package org.fastdecon.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.DeviceException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns a failure into one line on stderr and an exit status. */
final class Failures {
  private Failures() {}

  static int usage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    String help = command.getCommandSpec().qualifiedName() + " --help";
    print(command.getErr(), failure.getMessage() + " (see '" + help + "')");
    return ExitStatus.BAD_INPUT;
  }

  static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return report(unchecked.getCause(), err);
    }
    if (failure instanceof DeviceException) {
      print(err, describe(failure));
      return ExitStatus.DEVICE_FAILED;
    }
    if (failure instanceof BadInputException
        || failure instanceof IOException
        || failure instanceof OutOfMemoryError) {
      print(err, describe(failure));
      return ExitStatus.BAD_INPUT;
    }
    print(err, "this is a fault in fastdecon; please report it with the trace below");
    failure.printStackTrace(err);
    return ExitStatus.INTERNAL_ERROR;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder";
    }
    if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (failure instanceof OutOfMemoryError) {
      long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
      return "the job needs more than Java's "
          + mebibytes
          + " MiB; make it smaller, or allow more with JAVA_OPTS=-Xmx<size>";
    }
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }

  private static void print(PrintWriter err, String message) {
    // A file's name or content may hold line breaks or terminal escapes.
    err.println("error: " + message.replaceAll("\\p{Cc}+", " ").strip());
  }
}
