package org.fastdecon.formats.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.fastdecon.formats.internal.common.PathOrder;

/**
 * Decides among how many inputs the channels of some files divide, and in which order they come.
 */
final class MatrixShape {
  final PathOrder order;
  final int inputs;
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final List<Path> files;
  private final List<ParsedFile> parsedFiles;
  private final ReadSettings settings;
  private final int channels;

  MatrixShape(List<Path> files, List<ParsedFile> parsedFiles, ReadSettings settings) {
    this.files = files;
    this.parsedFiles = parsedFiles;
    this.settings = settings;
    channels = parsedFiles.stream().mapToInt(parsed -> parsed.channels.size()).sum();
    boolean ownOrder = parsedFiles.stream().anyMatch(parsed -> parsed.inputs > 1);
    order = settings.order == null || ownOrder ? PathOrder.BY_INPUT : settings.order;
    inputs = countInputs();
    if (settings.order != null && ownOrder) {
      notes.add("`order()` is not needed, as the order of the channels is stored with them");
    } else if (settings.order == null && !ownOrder) {
      remarkOnOtherReadings();
    }
  }

  /** Tells whether the settings say what the inputs are. */
  boolean isGiven() {
    return settings.inputs > 0
        || settings.outputs > 0
        || order == PathOrder.HESUVI
        || (settings.order != null && files.size() > 1);
  }

  private int countInputs() {
    if (settings.inputs > 0) {
      Require.that(
          channels % settings.inputs == 0,
          "%s: %s cannot be divided among %d inputs",
          MessageText.list(files),
          MessageText.count(channels, "channel"),
          settings.inputs);
      return settings.inputs;
    }
    if (order == PathOrder.HESUVI) {
      Require.that(
          settings.outputs == 0 || settings.outputs == 2,
          "%s: HeSuVi's order has 2 outputs, but %d are needed",
          MessageText.list(files),
          settings.outputs);
      return PathOrder.HESUVI_INPUTS;
    }
    if (settings.outputs > 0) {
      Require.that(
          channels % settings.outputs == 0,
          "%s: %s cannot be divided into inputs of %d outputs each",
          MessageText.list(files),
          MessageText.count(channels, "channel"),
          settings.outputs);
      return channels / settings.outputs;
    }
    String each = order == PathOrder.BY_OUTPUT ? "an output" : "an input";
    for (int file = 1; file < files.size(); file++) {
      Require.that(
          width(file) == width(0),
          "%s has %s %s, but %s has %d; if a file is not %s, say `inputs()`",
          files.get(file),
          MessageText.count(width(file), "channel"),
          each,
          files.get(0),
          width(0),
          each);
    }
    return order == PathOrder.BY_OUTPUT ? width(0) : channels / width(0);
  }

  /** Returns a file's channels, or those of each of its inputs if it states several. */
  private int width(int file) {
    ParsedFile parsed = parsedFiles.get(file);
    return parsed.channels.size() / Math.max(1, parsed.inputs);
  }

  private void remarkOnOtherReadings() {
    if (files.size() == 1
        && channels == 2 * PathOrder.HESUVI_INPUTS
        && inputs == PathOrder.HESUVI_INPUTS) {
      warnings.add(
          MessageText.list(files)
              + ": its 14 channels are read input by input; HeSuVi's files have another order, and need `order(hesuvi)`");
    } else if (files.size() > 1 && channels == files.size() && !isGiven()) {
      notes.add(
          "each mono file is read as one input; `inputs()` or `order(by-output)` overrides that");
    }
  }
}
