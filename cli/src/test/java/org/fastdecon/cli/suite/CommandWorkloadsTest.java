package org.fastdecon.cli.suite;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.benchmarks.internal.Catalogue;
import org.fastdecon.benchmarks.internal.workloads.WholeProcess;
import org.fastdecon.cli.Main;
import org.fastdecon.external.internal.process.Scratch;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workloads that are whole commands must speak the command line of today. */
class CommandWorkloadsTest {
  private final Scratch scratch = new Scratch();

  @BeforeEach
  void provideALauncher(@TempDir Path folder) throws IOException {
    Prerequisites.program("sh");
    String java =
        Arrays.stream(Processes.java(Main.class))
            .map(word -> "'" + word + "'")
            .collect(joining(" "));
    Path launcher =
        Files.writeString(folder.resolve("fastdecon"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    System.setProperty(WholeProcess.LAUNCHER, launcher.toString());
  }

  @AfterEach
  void cleanUp() {
    System.clearProperty(WholeProcess.LAUNCHER);
    scratch.close();
  }

  /** A filter for each channel of the audio would be taken for channels that do not mix. */
  @Test
  void aStreamThroughOneRowOfFiltersIsAMatrix() {
    WholeProcess apply =
        (WholeProcess) Catalogue.named("process-apply-1x3:taps=99:block=50:seconds=0.1");

    assertThat(apply.check(scratch, run(apply)).passed()).isTrue();
  }

  @Test
  void aCommandRunsOnTheBackendThatItsWorkloadNames() {
    WholeProcess design = (WholeProcess) Catalogue.named("process-design-3x2:taps=50:backend=cpu");

    List<String> printed = run(design);

    assertThat(design.backend()).isEqualTo("cpu");
    assertThat(design.writeInputs(scratch)).endsWith("--backend", "cpu");
    assertThat(design.check(scratch, printed).passed()).isTrue();
  }

  @Test
  void anAnalysisPassesAndOneWithAWrongFigureDoesNot() {
    WholeProcess analyze = (WholeProcess) Catalogue.named("process-analyze-3x2:taps=50");

    List<String> printed = run(analyze);

    assertThat(analyze.check(scratch, printed).passed()).isTrue();
    for (String figure : List.of("l1_bound", "latency_samples")) {
      List<String> wrong =
          printed.stream().map(line -> line.replace(figure + "\" : ", figure + "\" : 1")).toList();
      assertThat(analyze.check(scratch, wrong).passed()).as(figure).isFalse();
    }
  }

  private List<String> run(WholeProcess workload) {
    return WholeProcess.launch(workload.writeInputs(scratch)).run(scratch).lines();
  }
}
