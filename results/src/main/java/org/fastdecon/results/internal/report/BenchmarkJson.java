package org.fastdecon.results.internal.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.internal.Text;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.RunRecord;
import org.fastdecon.results.internal.run.Samples;
import org.fastdecon.results.internal.run.Status;

/**
 * Times as the JSON of other benchmarking tools. Rows without a time are left out, as those tools
 * would take them for instant.
 */
final class BenchmarkJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private BenchmarkJson() {}

  /**
   * Each fork is a repetition, since only forks are independent. There is one clock, the wall's.
   */
  static void writeForGoogle(List<NamedRecord> records, Path file) {
    ObjectNode root = JSON.createObjectNode();
    RunRecord first = records.get(0).record();
    ObjectNode context =
        root.putObject("context")
            .put("date", first.time())
            .put("executable", "fastdecon")
            .put("commit", first.commit());
    Optional.ofNullable(first.machine())
        .ifPresent(machine -> context.put("num_cpus", machine.cores()));
    ArrayNode runs = root.putArray("benchmarks");
    timed(records)
        .forEach(
            (name, row) -> {
              for (int fork = 0; fork < row.forksS().size(); fork++) {
                List<Double> samples = row.forksS().get(fork);
                addRun(runs, name, row, Samples.median(samples))
                    .put("name", name)
                    .put("run_type", "iteration")
                    .put("repetition_index", fork)
                    .put("iterations", samples.size());
              }
              addRun(runs, name, row, row.seconds())
                  .put("name", name + "_median")
                  .put("run_type", "aggregate")
                  .put("aggregate_name", "median")
                  .put("aggregate_unit", "time")
                  .put("iterations", row.forksS().size());
            });
    AtomicFile.writeString(file, root.toPrettyString() + "\n");
  }

  private static ObjectNode addRun(
      ArrayNode runs, String name, BenchmarkResult row, double seconds) {
    return runs.addObject()
        .put("run_name", name)
        .put("repetitions", row.forksS().size())
        .put("threads", 1)
        .put("real_time", 1e6 * seconds)
        .put("cpu_time", 1e6 * seconds)
        .put("time_unit", "us");
  }

  /** Writes the action's form {@code customSmallerIsBetter}. */
  static void writeForGitHub(List<NamedRecord> records, Path file) {
    ArrayNode entries = JSON.createArrayNode();
    timed(records)
        .forEach(
            (name, row) -> {
              double range = Collections.max(row.samplesS()) - Collections.min(row.samplesS());
              entries
                  .addObject()
                  .put("name", name)
                  .put("unit", "ms")
                  .put("value", 1e3 * row.seconds())
                  .put("range", "± " + Text.number(1e3 * range / 2))
                  .put("extra", Text.count(row.samplesS().size(), "sample"));
            });
    AtomicFile.writeString(file, entries.toPrettyString() + "\n");
  }

  /**
   * Those tools match rows by name, so a record's name is part of it only where two records share a
   * row.
   */
  private static Map<String, BenchmarkResult> timed(List<NamedRecord> records) {
    Map<String, BenchmarkResult> rows = new LinkedHashMap<>();
    for (NamedRecord named : records) {
      named.record().requireFinished(named.name());
      Stream.concat(named.record().benchmarks().stream(), named.record().peers().stream())
          .filter(row -> row.status() == Status.PASS)
          .forEach(
              row -> {
                String name = row.workload() + "/" + row.backend() + "/" + row.precision();
                rows.put(rows.containsKey(name) ? name + "/" + named.name() : name, row);
              });
    }
    Require.that(!rows.isEmpty(), "no benchmark in these records has a time");
    return rows;
  }
}
