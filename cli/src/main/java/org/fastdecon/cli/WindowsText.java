package org.fastdecon.cli;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Text to and from Windows, as Unicode. Java takes its arguments in the system's code page, where
 * "Dvořák" may become "Dvorák", and a console reads bytes in another, which lacks β and ×.
 */
final class WindowsText {
  static final int STDOUT = -11;
  static final int STDERR = -12;

  private WindowsText() {}

  /** Tells whether this is Windows, and its functions can be called. */
  static boolean isAvailable() {
    try {
      return System.getProperty("os.name").startsWith("Windows") && !commandLine().isEmpty();
    } catch (LinkageError noNativeCalls) {
      return false;
    }
  }

  /** Returns the program's arguments as they were typed. */
  static String[] typed(String[] arguments) {
    return restore(List.of(arguments), commandLine()).toArray(String[]::new);
  }

  /**
   * Takes the words after the jar, but from the first wildcard to the last as Java expands them.
   */
  static List<String> restore(List<String> arguments, List<String> commandLine) {
    int jar = commandLine.indexOf("-jar");
    if (jar < 0) {
      return arguments;
    }
    List<String> typed = commandLine.subList(jar + 2, commandLine.size());
    List<Boolean> wild = typed.stream().map(word -> word.matches(".*[*?].*")).toList();
    if (!wild.contains(true)) {
      return typed;
    }
    int before = wild.indexOf(true);
    int after = typed.size() - 1 - wild.lastIndexOf(true);
    List<String> restored = new ArrayList<>(typed.subList(0, before));
    restored.addAll(arguments.subList(before, arguments.size() - after));
    restored.addAll(typed.subList(typed.size() - after, typed.size()));
    return restored;
  }

  /** Returns a writer to {@link #STDOUT} or {@link #STDERR}, unless it is a file or a pipe. */
  static Optional<PrintWriter> console(int stream) {
    Pointer handle = kernel("GetStdHandle").invokePointer(new Object[] {stream});
    int isConsole = kernel("GetConsoleMode").invokeInt(new Object[] {handle, new IntByReference()});
    return isConsole == 0 ? Optional.empty() : Optional.of(new PrintWriter(new Console(handle)));
  }

  private static List<String> commandLine() {
    Pointer line = kernel("GetCommandLineW").invokePointer(new Object[0]);
    IntByReference count = new IntByReference();
    Pointer words =
        Function.getFunction("shell32", "CommandLineToArgvW", Function.ALT_CONVENTION)
            .invokePointer(new Object[] {line, count});
    return List.of(words.getWideStringArray(0, count.getValue()));
  }

  private static Function kernel(String name) {
    return Function.getFunction("kernel32", name, Function.ALT_CONVENTION);
  }

  private static final class Console extends Writer {
    private final Pointer handle;

    Console(Pointer handle) {
      this.handle = handle;
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
      IntByReference written = new IntByReference();
      for (int done = 0; done < length; done += written.getValue()) {
        char[] rest = Arrays.copyOfRange(text, start + done, start + length);
        if (kernel("WriteConsoleW")
                .invokeInt(new Object[] {handle, rest, rest.length, written, null})
            == 0) {
          throw new IOException("the console could not be written");
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
