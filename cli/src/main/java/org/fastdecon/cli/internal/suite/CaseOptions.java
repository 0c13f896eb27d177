package org.fastdecon.cli.internal.suite;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.fastdecon.validation.Validation;
import picocli.CommandLine.Option;

/** Which checks a validation makes, on what data, and how often. */
final class CaseOptions {
  @Option(
      names = "--only",
      paramLabel = "PREFIX|GLOB",
      split = ",",
      description = "Only the checks whose id starts like this, such as papers/, or matches it.")
  private List<String> wanted = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PREFIX|GLOB",
      split = ",",
      description = "Leave out these checks, such as '*/large/*' on a slow device.")
  private List<String> unwanted = new ArrayList<>();

  @Option(
      names = "--deep",
      description = "Add cases that are large in several dimensions at once, as memory allows.")
  private boolean deep;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      split = ",",
      description =
          "Check these sizes in place of the usual cases, such as stream-2x3:taps=500:block=32.")
  private List<String> shapes = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Other random data (default: 0).")
  private long seed;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Run each case N times, or until it fails (default: 1).")
  private int repeats = 1;

  Validation validation() {
    Require.that(!deep || shapes.isEmpty(), "--shape replaces the cases that --deep adds to");
    Validation validation =
        Validation.all()
            .exclude(unwanted.toArray(String[]::new))
            .shapes(shapes.toArray(String[]::new))
            .seed(seed)
            .repeat(repeats);
    validation = deep ? validation.deep() : validation;
    return wanted.isEmpty() ? validation : validation.only(wanted.toArray(String[]::new));
  }

  /** Tells whether the user has named the checks, and so wants to see each. */
  boolean nameChecks() {
    return !wanted.isEmpty() || !shapes.isEmpty();
  }

  /** Returns those of the options that a check needs in order to be repeated. */
  List<String> toRepeat() {
    List<String> words = new ArrayList<>();
    if (deep) {
      words.add("--deep");
    }
    shapes.forEach(shape -> words.addAll(List.of("--shape", shape)));
    if (seed != 0) {
      words.addAll(List.of("--seed", Long.toString(seed)));
    }
    if (repeats > 1) {
      words.addAll(List.of("--repeat", Integer.toString(repeats)));
    }
    return words;
  }
}
