package org.fastdecon.results.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fastdecon.results.internal.run.Examples.FORMAT_1;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.core.Backends;
import org.fastdecon.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordFilesTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(
              RunRecord.class.getResourceAsStream("/org/fastdecon/results/record.schema.json"));

  @TempDir Path folder;

  @Test
  void aStoredRecordOfFormatOneOpensAndLosesOnlyItsUnknownField() throws IOException {
    RunRecord record = RecordFiles.read(FORMAT_1);
    ObjectNode stored = (ObjectNode) new ObjectMapper().readTree(FORMAT_1.toFile());

    assertThat(record.checks().get(1).actual()).isNaN();
    assertThat(record.checks().get(1).error()).isInfinite();
    assertThat(new ObjectMapper().readTree(RecordFiles.toJson(record)))
        .isEqualTo(stored.without("comment"));
  }

  @Test
  void whatIsWrittenFitsTheSchemaAndReadsBack() throws IOException {
    RunRecord stored = RecordFiles.read(FORMAT_1);
    RunRecord record =
        RunRecord.begin("1.2.3", List.of(Backends.device("cpu")))
            .withChecks(stored.checks())
            .withBenchmarks(1, stored.benchmarks(), stored.peers(), stored.rooflines());
    Path file = folder.resolve("record.json");

    RecordFiles.write(record, file);

    String json = Files.readString(file);
    assertThat(RecordFiles.read(file)).isEqualTo(record);
    assertThat(SCHEMA.validate(json, InputFormat.JSON)).isEmpty();
    assertThat(SCHEMA.validate(json.replace("\"skip\"", "\"maybe\""), InputFormat.JSON))
        .isNotEmpty();
  }

  @Test
  void everyRecordedRunFitsTheSchemaAndOpens() throws IOException {
    try (var files = Files.walk(Path.of("."))) {
      for (Path file : files.filter(RecordFilesTest::isStoredRecord).toList()) {
        assertThat(SCHEMA.validate(Files.readString(file), InputFormat.JSON))
            .as("%s", file)
            .isEmpty();
        assertThat(RecordFiles.read(file).devices()).isNotEmpty();
      }
    }
  }

  private static boolean isStoredRecord(Path file) {
    return file.normalize().equals(FORMAT_1)
        || (file.startsWith("./recorded") && file.toString().endsWith(".json"));
  }

  @Test
  void theRequiredFieldsAreEnough() throws IOException {
    RunRecord record =
        read(
            """
            {"format": 1, "checks": [], "benchmarks": [{"workload": "fft-1024", "backend": "cpu",
             "precision": "double", "median_s": 2, "samples_s": [1, 2, 4]}]}
            """);

    assertThat(record.benchmarks().get(0).bestOfEachFork()).containsExactly(1.0, 2.0, 4.0);
  }

  @Test
  void aRecordCutAnywhereIsCalledTruncated() throws IOException {
    String whole = Files.readString(FORMAT_1).strip();
    for (int length = 1; length < whole.length(); length += 7) {
      String part = whole.substring(0, length);
      assertThatThrownBy(() -> read(part))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("input.json", "truncated");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                  | the file is empty
          <html>                              | invalid JSON at line 1
          [1, 2]                              | not a fastdecon record
          {"format": "wav"}                   | not a fastdecon record
          {"format": 1}                       | neither 'checks' nor 'benchmarks'
          {"format": 2, "checks": 5}          | format 2 needs a newer fastdecon
          {"format": 1, "checks": [null]}     | 'checks' holds a null
          {"format": 1, "checks": [{}]}       | checks[0]: 'id' is missing
          {"format": 1, "checks": []} {}      | invalid JSON
          {"format": 1, "time": "today"}      | 'time' must read like
          """)
  void otherFilesGetAClearError(String content, String message) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("input.json", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "samples_s": [0.005] | "samples_s": [-1]   | peers[0]: 'samples_s' must be positive
          "samples_s": [0.005] | "samples_s": [1, 2] | 'forks_s' must group the 2 values
          "status": "skip"     | "status": "maybe"   | checks[2].status: not a value
          "actual": "NaN"      | "actual": "much"    | checks[1].actual: not a value
          """)
  void aDamagedFieldIsNamed(String sound, String damaged, String message) {
    assertThatThrownBy(() -> read(Files.readString(FORMAT_1).replace(sound, damaged)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /home/someone/data/left.wav: no such file | left.wav: no such file
          cannot read 'C:\\Users\\someone\\a.wav'   | cannot read 'a.wav'
          1/(2√β) and σ/(σ² + β) / 2                | 1/(2√β) and σ/(σ² + β) / 2
          """)
  void reasonsHoldNoFolders(String given, String stored) {
    assertThat(Examples.skipped("any", given).reason()).isEqualTo(stored);
    assertThat(Examples.workload("any").failed(given).reason()).isEqualTo(stored);
  }

  private RunRecord read(String content) throws IOException {
    return RecordFiles.read(Files.writeString(folder.resolve("input.json"), content));
  }
}
