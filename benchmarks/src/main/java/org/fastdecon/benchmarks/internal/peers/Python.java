package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.external.internal.process.Program;
import org.jspecify.annotations.Nullable;

/** The Pythons that have some modules, and our driver script for those. */
final class Python {

  private final List<String> modules;
  private final String script;

  private @Nullable List<String> interpreters;

  Python(String script, String... modules) {
    this.script = script;
    this.modules = List.of(modules);
  }

  /** The first Python on the PATH is often a private one, with other packages than the system's. */
  List<String> interpreters() {
    if (interpreters == null) {
      // Finding a module is much quicker than importing it.
      String probe =
          "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
      interpreters =
          Stream.of("python3", "/usr/bin/python3")
              .filter(
                  python ->
                      Driver.succeeds(
                          Stream.concat(Stream.of(python, "-c", probe), modules.stream()).toList()))
              .toList();
    }
    return interpreters;
  }

  /** Starts the driver on the first interpreter. */
  Contender start(Round round) {
    return Driver.start(
        round,
        scratch -> {
          Driver.unpack(scratch, "driver.py");
          return Program.of(List.of(interpreters().get(0), Driver.unpack(scratch, script)));
        });
  }
}
