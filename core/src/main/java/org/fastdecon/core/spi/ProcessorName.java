package org.fastdecon.core.spi;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Names the processor closely enough that records from unlike ones are not compared. A hypervisor
 * may give every generation one name, and Arm has none, so the name ends with the model's numbers.
 */
public final class ProcessorName {
  private static final List<String> NUMBERS =
      List.of("cpu family", "model", "CPU implementer", "CPU part");

  private ProcessorName() {}

  public static String ofThisMachine() {
    String fallback =
        System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
    try {
      return from(Files.readAllLines(Path.of("/proc/cpuinfo")), fallback);
    } catch (IOException notLinux) {
      return fallback;
    }
  }

  /** Names the first processor in the lines of Linux's cpuinfo. */
  static String from(List<String> lines, String fallback) {
    Map<String, String> fields = new HashMap<>();
    for (String line : lines) {
      String[] field = line.split(":", 2);
      if (field.length == 2) {
        fields.putIfAbsent(field[0].strip(), field[1].strip());
      }
    }
    String name = fields.getOrDefault("model name", fallback);
    String numbers =
        NUMBERS.stream().filter(fields::containsKey).map(fields::get).collect(joining("/"));
    return numbers.isEmpty() ? name : name + ", model " + numbers;
  }
}
