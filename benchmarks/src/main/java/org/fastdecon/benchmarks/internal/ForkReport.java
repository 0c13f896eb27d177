package org.fastdecon.benchmarks.internal;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.core.DeviceException;
import org.fastdecon.external.internal.process.ProgramFailure;

/**
 * What a fork has to tell besides its times. It crosses to the parent in a file. The parent may be
 * of a later release, so the keys must keep their meaning.
 */
public final class ForkReport {
  private final Properties values = new Properties();

  public static ForkReport read(Path file) {
    ForkReport report = new ForkReport();
    try (Reader text = Files.newBufferedReader(file)) {
      report.values.load(text);
    } catch (IOException neverWritten) {
      report.setFailure("the benchmark's JVM ended without a result", false);
    }
    return report;
  }

  void write(Path file) throws IOException {
    try (Writer text = Files.newBufferedWriter(file)) {
      values.store(text, null);
    }
  }

  void setFailure(String message, boolean ofDevice) {
    values.setProperty(ofDevice ? "device-failure" : "failure", message);
  }

  /** Throws what the fork failed with, if it did. */
  public void rethrow() {
    if (values.containsKey("device-failure")) {
      throw new DeviceException(values.getProperty("device-failure"));
    }
    if (values.containsKey("failure")) {
      throw new ProgramFailure(values.getProperty("failure"));
    }
  }

  void setVerdict(OutputCheck verdict) {
    values.setProperty(
        "verdict",
        Stream.concat(
                Stream.of(verdict.error(), verdict.tolerance()), verdict.fingerprint().stream())
            .map(String::valueOf)
            .collect(joining(" ")));
  }

  public OutputCheck verdict() {
    List<Double> numbers =
        Arrays.stream(values.getProperty("verdict").split(" ")).map(Double::valueOf).toList();
    return new OutputCheck(numbers.get(0), numbers.get(1), numbers.subList(2, numbers.size()));
  }

  void setWorkloadsVersion(int version) {
    values.setProperty("workloads-version", Integer.toString(version));
  }

  /** Returns the version of the fork's catalogue. The first release does not name its own. */
  public int workloadsVersion() {
    return Integer.parseInt(values.getProperty("workloads-version", "1"));
  }

  void setDetail(Detail detail, double value) {
    values.setProperty(detail.name(), Double.toString(value));
  }

  public Map<Detail, Double> details() {
    return Arrays.stream(Detail.values())
        .filter(detail -> values.containsKey(detail.name()))
        .collect(
            Collectors.toUnmodifiableMap(
                detail -> detail, detail -> Double.valueOf(values.getProperty(detail.name()))));
  }
}
