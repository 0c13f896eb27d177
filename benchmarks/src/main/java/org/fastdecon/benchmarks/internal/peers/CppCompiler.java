package org.fastdecon.benchmarks.internal.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.UserFolders;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.Scratch;

/** Compiles the C++ drivers for this processor, and keeps them in the user's cache. */
final class CppCompiler {
  private static final List<String> COMMAND =
      List.of("g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-I/usr/include/eigen3");
  private static final List<String> HEADERS =
      List.of("fastdecon.h", "driver.h", "wisdom.h", "zita.h");

  private CppCompiler() {}

  static Path cache() {
    return UserFolders.cache().resolve("peers").toAbsolutePath();
  }

  /** Tells whether there is a compiler, and whether it finds a library's header. */
  static boolean finds(String header, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-include", header, "-E", "-x", "c++", "-o", "nothing.ii", "-"));
    return Driver.succeeds(command(arguments));
  }

  /** Returns the program of NAME.cpp, given its libraries and macros between spaces. */
  static Program build(Scratch scratch, String name, Precision precision, String options) {
    HEADERS.forEach(header -> Driver.unpack(scratch, header));
    Driver.unpack(scratch, name + ".cpp");
    List<String> arguments = new ArrayList<>(List.of(name + ".cpp", "-o", name));
    arguments.add("-DDOUBLE_PRECISION=" + (precision == Precision.DOUBLE ? 1 : 0));
    arguments.addAll(List.of(options.split(" ")));
    return Program.of(List.of(built(scratch, name, arguments).toString()));
  }

  private static Path built(Scratch scratch, String name, List<String> arguments) {
    // Preprocessed text shows the library's version and, through its macros, the processor.
    Program.of(command(Stream.concat(Stream.of("-E", "-P", "-dD"), arguments.stream()).toList()))
        .run(scratch);
    Path built = scratch.folder().resolve(name);
    String digest = UserFolders.digest(Scratch.unchecked(() -> Files.readAllBytes(built)));
    Path kept = cache().resolve(name + "-" + digest);
    if (Files.isExecutable(kept)) {
      return kept;
    }
    scratch.remove(name);
    Program.of(command(arguments)).run(scratch);
    try {
      Files.createDirectories(cache());
      Path partial =
          Files.copy(
              built,
              kept.resolveSibling(kept.getFileName() + ".part"),
              StandardCopyOption.REPLACE_EXISTING);
      return Files.move(partial, kept, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException readOnly) {
      return built;
    }
  }

  private static List<String> command(List<String> arguments) {
    return Stream.concat(COMMAND.stream(), arguments.stream()).toList();
  }
}
