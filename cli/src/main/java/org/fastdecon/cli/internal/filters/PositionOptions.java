package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.CONSTRAINED;
import static org.fastdecon.cli.internal.filters.MethodName.FAST;
import static org.fastdecon.cli.internal.filters.MethodName.LEAST_SQUARES;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.plant.Plants;
import org.fastdecon.core.spi.Require;
import org.fastdecon.results.Analysis;
import org.fastdecon.results.internal.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which of the measured microphones make the plant, and where else the listener may be. */
final class PositionOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--microphones",
      split = ",",
      paramLabel = "MICS",
      description = "Take these microphones, from 1, such as 1-4,9; 2,1 swaps two.")
  private List<String> microphones = new ArrayList<>();

  @OnlyFor({FAST, ROOM, BASS, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--other-microphones",
      split = ",",
      paramLabel = "MICS",
      description = "Other positions: these microphones of the plant's files.")
  private List<String> otherMicrophones = new ArrayList<>();

  @OnlyFor({FAST, ROOM, BASS, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--other-position",
      paramLabel = "FILE",
      description = "Other positions: the plant measured elsewhere; once for each of its files.")
  private List<Path> otherFiles = new ArrayList<>();

  @OnlyFor({FAST, ROOM, BASS, LEAST_SQUARES, CONSTRAINED})
  @Option(
      names = "--turns",
      split = ",",
      paramLabel = "DEG",
      description = "Other positions: the head turned by this much to each side (SOFA, --sphere).")
  private List<Double> turns = new ArrayList<>();

  Stream<Path> files() {
    return otherFiles.stream();
  }

  /** Returns the chosen microphones of the plant as it was read, and says so on stderr. */
  FilterMatrix plant(FilterMatrix whole) {
    FilterMatrix plant = picked(whole);
    if (!microphones.isEmpty()) {
      command.commandLine().getErr().println("  took " + named(microphones) + ": " + plant);
    }
    return plant;
  }

  /** Returns the microphones that count, from 0, or none if all do. */
  List<Integer> used() {
    List<Integer> used = PlantOptions.microphones("--microphones", microphones);
    used.addAll(PlantOptions.microphones("--other-microphones", otherMicrophones));
    return used;
  }

  FilterMatrix picked(FilterMatrix whole) {
    return microphones.isEmpty()
        ? whole
        : Plants.microphones(whole, PlantOptions.microphones("--microphones", microphones));
  }

  /** Returns the other positions by their names. */
  Map<String, FilterMatrix> others(FilterMatrix whole, PlantOptions source, ReadOptions reading) {
    Map<String, FilterMatrix> others = new LinkedHashMap<>();
    if (!otherMicrophones.isEmpty()) {
      Require.that(!microphones.isEmpty(), "--other-microphones needs --microphones");
      List<Integer> rows = PlantOptions.microphones("--other-microphones", otherMicrophones);
      others.put(named(otherMicrophones), Plants.microphones(whole, rows));
    }
    List<FilterMatrix> elsewhere = source.elsewhere(otherFiles, reading);
    for (int index = 0; index < elsewhere.size(); index++) {
      others.put("position " + (index + 2), picked(elsewhere.get(index)));
    }
    for (double turn : turns) {
      Require.that(
          turn > 0 && turn <= 180, "--turns takes angles above 0° and up to 180°, not %s", turn);
      String name = "turned " + Text.number(turn) + "° ";
      others.put(name + "left", picked(source.turned(turn, reading)));
      others.put(name + "right", picked(source.turned(-turn, reading)));
    }
    return others;
  }

  /** Gives an analysis the other positions, and the numbers of the chosen microphones. */
  void addTo(Analysis analysis, Map<String, FilterMatrix> others) {
    if (!microphones.isEmpty()) {
      analysis.numbered(PlantOptions.microphones("--microphones", microphones));
    }
    List<Integer> rows = PlantOptions.microphones("--other-microphones", otherMicrophones);
    others.forEach(
        (name, other) -> {
          if (name.equals(named(otherMicrophones))) {
            analysis.otherPosition(name, other, rows);
          } else {
            analysis.otherPosition(name, other);
          }
        });
  }

  private static String named(List<String> ranges) {
    boolean one = ranges.size() == 1 && !ranges.get(0).contains("-");
    return (one ? "microphone " : "microphones ") + String.join(",", ranges);
  }
}
