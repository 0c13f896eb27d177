package org.fastdecon.formats;

import java.util.List;
import java.util.Optional;
import org.fastdecon.core.BadInputException;
import org.fastdecon.formats.internal.inspect.Inspector;

/**
 * What is not as it seems in a measured plant: recordings of test signals, dead or clipped
 * channels, offsets, responses that wrap around, and files that have lost their level or timing
 * against each other. Each finding names the file and channel, the fault and its remedy.
 *
 * <pre>{@code
 * LoadedResponses plant = Responses.reader().read(files);
 * Inspection.of(plant, PlantUse.MATRIX).warnings().forEach(System.err::println);
 * }</pre>
 */
public final class Inspection {
  private final Optional<String> recording;
  private final List<String> warnings;

  private Inspection(
      LoadedResponses plant, PlantUse use, List<Integer> microphones, boolean surelyPlant) {
    Inspector inspector = new Inspector(plant.matrix(), plant.sources(), microphones);
    recording = inspector.recordedSweep();
    warnings =
        recording.isPresent()
            ? List.of(recording.get())
            : List.copyOf(
                inspector.warnings(
                    use != PlantUse.MAGNITUDES, use == PlantUse.MATRIX, surelyPlant));
  }

  /**
   * Returns the findings for files that may hold a plant, a target or filters. Filters that were
   * designed here have none.
   */
  public static List<String> warningsFor(LoadedResponses files) {
    PlantUse use = files.metadata().perChannel() ? PlantUse.EACH_PATH : PlantUse.MATRIX;
    return files.metadata().get("method").isPresent()
        ? List.of()
        : new Inspection(files, use, List.of(), false).warnings;
  }

  /**
   * Looks at a plant for the faults that would spoil a use. That takes one pass over its samples.
   */
  public static Inspection of(LoadedResponses plant, PlantUse use) {
    return of(plant, use, List.of());
  }

  /** The same for some microphones, counted from 0. An empty list stands for all. */
  public static Inspection of(LoadedResponses plant, PlantUse use, List<Integer> microphones) {
    return new Inspection(plant, use, microphones, true);
  }

  /** Returns the findings, a line each. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns this inspection, unless the plant is surely no set of responses.
   *
   * @throws BadInputException if it holds a sweep
   */
  public Inspection requireResponses() {
    if (recording.isPresent()) {
      throw new BadInputException(recording.get());
    }
    return this;
  }
}
