package org.fastdecon.cli.internal.filters;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fastdecon.formats.FilterMetadata;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The options that travel with the filters although the library's design cannot know them, such as
 * the names of files. Each is stored under its flag without the dashes.
 */
public final class StoredOptions {
  /** What {@code analyze} must be told again to judge the same design. */
  private static final List<String> REPEATED =
      List.of("target", "target-curve", "band-pass", "shape-fir", "calibration", "limit-curve");

  /** Shape factors that are no polynomial, so that {@code analyze} cannot find their poles. */
  private static final List<String> NO_POLYNOMIAL =
      List.of("shape-iir", "shape-band", "shape-curve");

  private static final List<String> OTHERS =
      List.of(
          "target-sources",
          "sources",
          "rotate",
          "microphones",
          "other-microphones",
          "other-position",
          "turns",
          "window",
          "window-cycles",
          "fades",
          "free-field",
          "bright",
          "dark");

  /** The key for the decibels by which the filters were scaled after their design. */
  static final String SCALED = "scaled-by";

  private StoredOptions() {}

  /** Tells whether filters were normalised, and so miss the target's level. */
  public static boolean areScaled(FilterMetadata design) {
    return design.get(SCALED).isPresent();
  }

  static FilterMetadata addTo(FilterMetadata known, ParseResult design) {
    FilterMetadata metadata = known;
    for (OptionSpec option : design.matchedOptions()) {
      String key = option.longestName().substring(2);
      if (REPEATED.contains(key) || NO_POLYNOMIAL.contains(key) || OTHERS.contains(key)) {
        metadata = metadata.with(key, value(option));
      }
    }
    return metadata;
  }

  /**
   * Returns a sentence for each option of the design that an analysis does not take into account.
   */
  public static List<String> missedIn(ParseResult analysis, FilterMetadata design) {
    List<String> missed = new ArrayList<>();
    for (String key : design.values().keySet()) {
      if (REPEATED.contains(key) && !analysis.hasMatchedOption("--" + key)) {
        missed.add("the filters were designed with --" + key + "; give it here too");
      } else if (NO_POLYNOMIAL.contains(key)) {
        missed.add("the ideal filter's poles leave out the design's --" + key);
      }
    }
    return missed;
  }

  /** Filters get passed on, so they name files without their folders. */
  private static String value(OptionSpec option) {
    boolean namesFiles = List.of(option.auxiliaryTypes()).contains(Path.class);
    return option.originalStringValues().stream()
        .map(text -> namesFiles ? Objects.toString(Path.of(text).getFileName(), text) : text)
        .collect(joining(","));
  }
}
