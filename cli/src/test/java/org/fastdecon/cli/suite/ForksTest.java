package org.fastdecon.cli.suite;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.fastdecon.cli.Main;
import org.fastdecon.cli.Outcome;
import org.fastdecon.results.internal.run.RecordFiles;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.testing.Processes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forks of bench: taking turns with another build, and ending with their parent. */
class ForksTest {
  /** All that a base must offer, which is what the first release does. */
  private static final String BASE_BENCHMARK =
      """
      package org.fastdecon.benchmarks.internal;
      import java.nio.file.*;
      public class WorkloadBenchmark {
        public String workload, device, reportFile;
        public org.fastdecon.core.Precision precision;
        public boolean details;
        public void prepareAndCheck() throws Exception {
          System.out.print("a driver's chatter");
          Files.writeString(Path.of(reportFile), "verdict=0 0");
        }
        public void run() throws Exception { %s }
        public void measureDetails() {}
      }
      """;

  private static final String JOB = "bench --backend cpu --workload sweep-solve-bins-8";

  @TempDir Path folder;

  /** Makes a distribution whose every workload is the given statement. */
  private Path base(String statement) throws IOException {
    Path home = folder.resolve("the base");
    Path classes = Files.createDirectories(home.resolve("lib/classes"));
    Files.createFile(Files.createDirectory(home.resolve("bin")).resolve("fastdecon"));
    Path source =
        Files.writeString(
            home.resolve("WorkloadBenchmark.java"), BASE_BENCHMARK.formatted(statement));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classPath,
                    "-d",
                    "" + classes,
                    "" + source))
        .isZero();
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(classPath.split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(joining(" ", "classes/ ", "")));
    new JarOutputStream(
            Files.newOutputStream(home.resolve("lib/fastdecon-cli-0.0.1.jar")), manifest)
        .close();
    return home;
  }

  private static Object[] words(String line, Object... more) {
    return Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more)).toArray();
  }

  /** The bases differ from the real work by factors of a hundred and more, so no noise matters. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "Thread.sleep(100);,                      0, No regression, faster",
    "'',                                      1, 1 regression,  slower",
    "throw new IllegalStateException(\"x\");, 1, No verdict,    IllegalStateException: x"
  })
  void aBuildIsJudgedInTurnsWithItsBase(String baseWork, int status, String heading, String row)
      throws IOException {
    Path baseFile = folder.resolve("base.json");
    Path newFile = folder.resolve("new.json");

    Outcome outcome =
        Outcome.of(
            words(
                JOB + " --quick --strict --against",
                base(baseWork),
                "-o",
                newFile,
                "--base-output",
                baseFile));

    assertThat(outcome.out()).as(outcome.err()).startsWith(heading).contains(row);
    assertThat(outcome.status()).isEqualTo(status);
    RunRecord base = RecordFiles.read(baseFile);
    assertThat(base.version()).isEqualTo("0.0.1");
    assertThat(base.isPairedWith(RecordFiles.read(newFile))).isTrue();
    assertThat(Outcome.of("compare", "--strict", baseFile, newFile).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "--against src, neither a checkout",
    "--against nowhere, no such file",
    "--against . --peers, cannot be combined",
    "--against . --threshold 0, above 0",
    "--strict, need --against"
  })
  void aWrongBaseIsBadInput(String options, String message) {
    Outcome outcome = Outcome.of(words(JOB + " " + options));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  @Timeout(120)
  @EnabledOnOs(OS.LINUX)
  void sigtermLeavesNoForkAndKeepsTheOldRecord() throws Exception {
    Path record = Files.writeString(folder.resolve("record.json"), "old");
    Object[] command =
        Processes.java(
            Main.class, words(JOB + " --against", base("Thread.sleep(1_000_000);"), "-o", record));
    Process bench =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    List<ProcessHandle> forks = List.of();
    try {
      while (forks.size() < 2) {
        assertThat(bench.waitFor(100, TimeUnit.MILLISECONDS)).isFalse();
        forks = bench.descendants().toList();
      }

      bench.destroy();
      bench.waitFor();

      assertThat(forks).noneMatch(ProcessHandle::isAlive);
      assertThat(record).hasContent("old");
    } finally {
      bench.destroyForcibly();
      forks.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
