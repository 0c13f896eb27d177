package org.fastdecon.cli.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fastdecon.cli.Outcome;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own programs: the NumPy example, changed copies of it, and shell lines that misbehave. */
@DisabledOnOs(OS.WINDOWS)
class ExternalTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String ONE_SOLVE = "conformance/solve/benign/2x2/65-bins";

  /** Some checks of each operation. */
  private static final String SELECTION =
      "conformance/fft/64/,conformance/product/2x3x5,conformance/solve/graded/5x7x3,"
          + "conformance/solve/tiny/3x2x1,conformance/solve/singular/2x3,"
          + "conformance/singular-values/graded/7x5,conformance/convolver/throughput/3x2,"
          + "conformance/convolver/block-7/,conformance/refusal,conformance/transfer,"
          + "papers/two-by-two,papers/dynamic-range";

  @TempDir Path folder;

  /** Returns the command for a copy of the example in which some text is replaced. */
  private String example(String old, String changed) throws IOException {
    Prerequisites.need(
        Files.exists(Path.of(PYTHON))
            && Processes.run(folder, Map.of(), PYTHON, "-c", "import numpy").status() == 0,
        "Python lacks NumPy");
    String source = Files.readString(Path.of("../examples/numpy_backend.py"));
    assertThat(source).contains(old);
    Path copy = Files.writeString(folder.resolve("my backend.py"), source.replace(old, changed));
    return PYTHON + " '" + copy + "'";
  }

  private static Outcome validate(String command, String only) {
    return Outcome.of("validate", "--external", command, "--only", only, "--precision", "double");
  }

  private static List<String> idsThat(String verdict, Outcome outcome) {
    return outcome
        .out()
        .lines()
        .filter(line -> line.startsWith("  " + verdict + " "))
        .map(line -> line.replaceFirst(".*? ((conformance|papers)/[^ :]+).*", "$1"))
        .toList();
  }

  @Test
  void theExamplePassesInBothPrecisions() throws IOException {
    Outcome outcome = Outcome.of("validate", "--external", example("", ""), "--only", SELECTION);

    assertThat(outcome.status()).as(outcome.out()).isZero();
    assertThat(outcome.out())
        .containsPattern("external, double: \\d\\d passed, 0 failed")
        .containsPattern("external, single: \\d\\d passed, 0 failed")
        .doesNotContain("does not offer", "cpu, double");
  }

  @Test
  void withoutItsConjugateTheExampleFailsByName() throws IOException {
    Outcome outcome = validate(example(".conj()", ""), SELECTION);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(idsThat("FAIL", outcome))
        .contains(
            "conformance/product/2x3x5/65-bins/adjoint",
            "conformance/solve/graded/5x7x3/17-bins/residual",
            "papers/two-by-two/example/taps")
        .doesNotContain("conformance/product/2x3x5/65-bins/plain");
  }

  @Test
  void noCheckOfNumbersPassesOnWrongNumbers() throws IOException {
    String wrong = example("\"output.npy\", output)", "\"output.npy\", 1.001 * output + 0.001)");

    Outcome outcome = validate(wrong, SELECTION + ",papers/iir/known-roots,papers/poles/symmetry");

    // The program still names the right bin, and a loose bound on its gain still holds.
    assertThat(idsThat("pass", outcome))
        .map(id -> id.replaceFirst(".*/", ""))
        .containsOnly("lowest-bin", "bound-kept");
  }

  @ParameterizedTest
  @CsvSource({
    "solve, conformance/solve/, forward",
    "forward, conformance/fft/, inverse",
    "inverse, conformance/fft/, forward",
    "multiply_adjoint, conformance/product/, multiply",
    "design, papers/two-by-two/, solve",
    "forward inverse solve, conformance/fft/|conformance/solve/|papers/two-by-two/, stream"
  })
  void whatIsNotOfferedIsSkipped(String offered, String passing, String lacking)
      throws IOException {
    Outcome outcome = validate(example("*OPERATIONS", "'" + offered + "'"), SELECTION);

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("skip: the program does not offer " + lacking);
    assertThat(idsThat("pass", outcome))
        .map(id -> id.replaceFirst("^([^/]+/[^/]+/).*", "$1"))
        .containsOnly(passing.split("\\|", -1));
  }

  @Test
  void aProgramThatIsNeverJudgedDoesNotPass() {
    Outcome outcome = validate("echo offers double stream", ONE_SOLVE);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("external was not judged", "only stream");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "no-such-program | start: the program ended with status 127",
        "echo hello | must begin with a line such as 'offers double solve', not 'hello'",
        "echo offers double slove | offers 'slove', which is none of double, single, forward",
        "echo offers solve | must offer a precision and an operation",
        "$OFFER; read x; echo no memory >&2; exit 3 | status 3 before its answer to"
            + " 'load solve plant beta': 'no memory'",
        "$OFFER; read x; echo ok; read x; kill -SEGV $$ | crashed with SIGSEGV before its answer"
            + " to 'run 1'",
        "$OFFER; read x; echo error no device | with 'error no device', not 'ok'",
        "$OFFER; while read x; do echo ok; done | wrote no output.npy",
        "$OFFER; while read x; do cp $FASTDECON_FOLDER/beta.npy $FASTDECON_FOLDER/output.npy;"
            + " echo ok; done | output.npy is bad: its type is '<f8', not complex"
      })
  void aFaultIsAFailedCheckThatNamesIt(String script, String cause) {
    Outcome outcome = validate(script.replace("$OFFER", "echo offers double solve"), ONE_SOLVE);

    assertThat(outcome.out()).contains(cause, "0 passed, 1 failed");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void afterACrashTheNextCheckGetsAFreshProgram() throws IOException {
    String command = example("return left @ right", "assert len(left) != 3; return left @ right");

    Outcome outcome = validate(command, "conformance/product/3x2x1,conformance/product/2x3x5");

    assertThat(outcome.out()).contains("AssertionError", "2 passed, 1 failed");
    assertThat(outcome.err()).contains("external: Traceback");
  }

  /** The subshell ends at once, so its child is no descendant of the program. */
  @Tag("slow")
  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({"sleep 600, the program hangs", "exit 1, ended with status 1"})
  void noProcessIsLeftBehind(String end, String cause) throws IOException {
    Path pids = folder.resolve("pids");
    String script =
        "(sleep 600 & echo $! >>'%s'); echo $$ >>'%s'; echo offers double solve; read x && %s"
            .formatted(pids, pids, end);

    Outcome outcome =
        Outcome.of(
            "validate",
            "--external",
            script,
            "--only",
            "conformance/solve/benign/2x2",
            "--timeout",
            2);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains(cause, "not tried again");
    // An orphan that has been killed may stay as a zombie, which has no command any more.
    assertThat(Files.readAllLines(pids))
        .isNotEmpty()
        .noneMatch(
            pid ->
                ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isPresent());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"'', 0, PASS", ".conj(), 1, FAIL"})
  void benchTimesOnlyARightOutput(String dropped, int status, Status ofSolves) throws IOException {
    Path record = folder.resolve("record.json");
    String workloads =
        "solve-3x2x1:bins=9,design-3x2:taps=100,svd-2x3:bins=9,fft-64:count=3,"
            + "convolve-3x2:taps=50:seconds=0.01,stream-2x3:taps=50:block=32:seconds=0.01,"
            + "constrained-74x8";

    Outcome outcome =
        Outcome.of(
            "bench",
            "--quick",
            "--external",
            example(dropped, ""),
            "--workload",
            workloads,
            "-o",
            record);

    assertThat(outcome.status()).as(outcome.out()).isEqualTo(status);
    assertThat(RecordFiles.read(record).benchmarks())
        .allMatch(row -> row.backend().equals("external"))
        .allSatisfy(
            row -> {
              String family = row.workload().replaceFirst("-.*", "");
              Status usual = family.equals("constrained") ? Status.SKIP : Status.PASS;
              assertThat(row.status()).isEqualTo(family.matches("solve|design") ? ofSolves : usual);
            })
        .hasSize(7);
  }

  @Test
  void benchDoesNotPassAProgramThatRanNothing() throws IOException {
    String command = example("*OPERATIONS", "'forward'");

    Outcome outcome =
        Outcome.of("bench", "--quick", "--external", command, "--workload", "solve-2x2x2");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("was not judged");
  }
}
