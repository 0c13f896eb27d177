package org.fastdecon.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.Processes.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution's scripts, around a jar that points at the classes under test. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    Path dist = Path.of("src/main/dist");
    try (Stream<Path> files = Files.walk(dist)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = home.resolve(dist.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("lib/fastdecon-cli-0.jar")), manifest)
        .close();
  }

  private Ended launch(String variable, String options, String command) {
    return launch(Map.of(variable, options), command);
  }

  private Ended launch(Map<String, String> variables, String command) {
    Map<String, String> environment = new HashMap<>();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_CACHE_HOME", home.resolve("cache").toString());
    environment.put("JAVA_TOOL_OPTIONS", "");
    environment.putAll(variables);
    return Processes.run(
        home, environment, Prerequisites.program("bash"), "bin/fastdecon", command, "--help");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC",
    "JDK_JAVA_OPTIONS, -XX:+UseParallelGC",
    "_JAVA_OPTIONS, -XX:+UseSerialGC",
    "JAVA_OPTS, -XX:+UseParallelGC -Xmx200m -Xshare:off"
  })
  void anyJvmOptionsWork(String variable, String options) {
    Ended ended = launch(variable, options, "compare");

    assertThat(ended.output()).contains("fastdecon compare");
    assertThat(ended.status()).isZero();
  }

  /** The launcher would drop all its options in silence if the JVM refused one. */
  @Test
  void aDesignGetsTheOptionsOfTheArgumentFiles() {
    Ended ended = launch("JAVA_OPTS", "-Xshare:off -XX:+PrintCommandLineFlags", "design");

    assertThat(ended.output())
        .contains("MaxRAMPercentage=60", "+UseSerialGC", "PretenureSize", "Tier3", "dontinline");
  }

  @Test
  void theUsersShareOfMemoryWins() {
    Ended ended =
        launch("JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=33 -XX:+PrintFlagsFinal", "compare");

    assertThat(ended.output()).containsPattern("MaxRAMPercentage += 33");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+NoSuchOption, Unrecognized VM option",
    "JAVA_OPTS, -Xmx1k, Too small maximum heap"
  })
  void aJvmThatCannotStartIsNoRegression(String variable, String options, String complaint) {
    Ended ended = launch(variable, options, "compare");

    assertThat(ended.output()).contains(complaint, "error: ");
    assertThat(ended.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"design, '', 1", "design, -Xmx200m, 2", "analyze, '', 2"})
  void onlyAJvmThatHasRunWithTheSameOptionsIsSparedItsDryRun(
      String command, String options, int starts) throws IOException {
    Path java = standInJava();
    Map<String, String> variables =
        Map.of("JAVA_HOME", home.resolve("jdk").toString(), "JAVA_OPTS", options);
    launch(variables, command);
    Files.delete(java.resolveSibling("log"));

    assertThat(launch(variables, command).status()).isZero();

    assertThat(Files.readAllLines(java.resolveSibling("log"))).hasSize(starts);
  }

  @Tag("slow")
  @Test
  void onlyTheNewestClassArchivesAreKept() throws IOException {
    Path cache = Files.createDirectories(home.resolve("cache/fastdecon/classes"));
    for (int day = 1; day <= 5; day++) {
      Path old = Files.createFile(cache.resolve("day" + day + ".jsa"));
      Files.setLastModifiedTime(old, FileTime.fromMillis(day * 86_400_000L));
    }

    assertThat(launch("JAVA_TOOL_OPTIONS", "-XX:+UseSerialGC", "info").status()).isZero();

    try (Stream<Path> kept = Files.list(cache)) {
      assertThat(kept.map(file -> file.getFileName().toString()))
          .hasSize(3)
          .contains("day4.jsa", "day5.jsa");
    }
  }

  @Test
  void aDamagedClassArchiveIsReplaced() throws IOException {
    standInJava();
    Map<String, String> variables = Map.of("JAVA_HOME", home.resolve("jdk").toString());
    launch(variables, "info");
    Files.writeString(onlyArchive(), "clasSes\n");

    assertThat(launch(variables, "info").status()).isZero();
    assertThat(onlyArchive()).hasContent("classes");
  }

  private Path onlyArchive() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("cache/fastdecon/classes"))) {
      List<Path> archives = files.toList();
      assertThat(archives).hasSize(1);
      return archives.get(0);
    }
  }

  /** Returns a JVM that only logs its starts, and writes the class archive that it is asked for. */
  private Path standInJava() throws IOException {
    Path java = Files.createDirectories(home.resolve("jdk/bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        echo started >>"${0%/*}/log"
        for option; do
          case $* in *-Xshare:dump*) ;; *) break ;; esac
          case $option in -XX:SharedArchiveFile=*) echo classes >"${option#*=}" ;; esac
        done
        """);
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Files.setLastModifiedTime(java, FileTime.fromMillis(0));
    Files.setLastModifiedTime(home.resolve("lib/fastdecon-cli-0.jar"), FileTime.fromMillis(0));
    return java;
  }
}
