package org.fastdecon.formats.internal.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.Hdf5;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files: version 5, perhaps compressed, and version 7.3, which is HDF5. */
public final class MatFormat {
  public static final String MAGIC = "MATLAB ";

  private static final int HDF5_OFFSET = 512;
  private static final Pattern RATE =
      Pattern.compile("(?i)(.*\\.)?(fs|sr|rate|sampl(e|ing)_?(rate|freq\\w*))");
  private static final Pattern NUMERIC_CLASS = Pattern.compile("double|single|int(8|16|32|64)");

  /**
   * A numeric array, whose first axis is the fastest.
   *
   * @param type MATLAB's class
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Variable(
      int[] dimensions, String type, boolean complex, Supplier<IntToDoubleFunction> values) {
    boolean isScalar() {
      return Arrays.stream(dimensions).allMatch(size -> size == 1);
    }

    /** Returns the values, with integers divided by 2^(bits−1). */
    IntToDoubleFunction samples(String name) {
      Require.that(!complex, "%s %s", MessageText.quoted(name), SampleArray.COMPLEX);
      double scale =
          type.startsWith("int") ? Math.scalb(1.0, 1 - Integer.parseInt(type.substring(3))) : 1;
      IntToDoubleFunction stored = values.get();
      return index -> scale * stored.applyAsDouble(index);
    }

    double[] vector(String name) {
      if (Arrays.stream(dimensions).anyMatch(size -> size == 0)) {
        return new double[0];
      }
      Require.that(
          Arrays.stream(dimensions).filter(size -> size > 1).count() <= 1,
          "a cell of %s is %s, but each must hold one response",
          MessageText.quoted(name),
          MessageText.shape(dimensions));
      return IntStream.range(0, FileLimits.elements(dimensions))
          .mapToDouble(samples(name))
          .toArray();
    }
  }

  /** A cell array of numeric arrays, column by column. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cells(int[] dimensions, List<Variable> elements) {}

  private final Map<String, Cells> cellArrays = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  private MatFormat() {}

  public static ParsedFile read(InputFile file, @Nullable String wanted, List<ArrayAxis> axes) {
    MatFormat mat = new MatFormat();
    if (file.hasMagic(HDF5_OFFSET, Hdf5.MAGIC)) {
      return Hdf5.read(
          file,
          hdf -> {
            mat.collect("", hdf);
            return mat.samples("MAT 7.3", wanted, axes);
          });
    }
    return InputFile.throughLibrary(
        "MAT",
        () -> {
          try (MatFile content = Mat5.newReader(Sources.wrap(file.bytes())).readMat()) {
            content.getEntries().forEach(entry -> mat.collect(entry.getName(), entry.getValue()));
            return mat.samples("MAT 5", wanted, axes);
          }
        });
  }

  private void collect(String name, Array array) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> collect(name + "." + field, struct.<Array>get(field)));
    } else if (array instanceof Matrix matrix) {
      add(name, variable(matrix));
    } else if (array instanceof Cell cell) {
      List<Array> elements =
          IntStream.range(0, cell.getNumElements()).mapToObj(cell::<Array>get).toList();
      if (elements.stream().allMatch(Matrix.class::isInstance)) {
        addCells(
            name,
            cell.getDimensions(),
            elements.stream().map(element -> variable((Matrix) element)).toList());
      }
    }
  }

  private void collect(String prefix, Group group) {
    for (Node node : group.getChildren().values()) {
      if (node instanceof Group struct && !node.getName().startsWith("#")) {
        collect(prefix + node.getName() + ".", struct);
      } else if (node instanceof Dataset dataset
          && Hdf5.text(dataset, "MATLAB_class").equals("cell")) {
        addCells(prefix + node.getName(), dimensions(dataset), referenced(dataset));
      } else if (node instanceof Dataset dataset) {
        add(prefix + node.getName(), variable(dataset));
      }
    }
  }

  /** Version 7.3 keeps the cells in the group "#refs#", and their addresses in the cell array. */
  private static List<Variable> referenced(Dataset cells) {
    if (!(cells.getHdfFile().getChild("#refs#") instanceof Group all
        && cells.getDataFlat() instanceof long[] addresses)) {
      return List.of();
    }
    Map<Long, Node> byAddress = new HashMap<>();
    all.forEach(node -> byAddress.put(node.getAddress(), node));
    List<Node> nodes = Arrays.stream(addresses).mapToObj(byAddress::get).toList();
    return nodes.stream().allMatch(Dataset.class::isInstance)
        ? nodes.stream().map(node -> variable((Dataset) node)).toList()
        : List.of();
  }

  private static Variable variable(Matrix matrix) {
    return new Variable(
        matrix.getDimensions(),
        matrix.getType().toString().toLowerCase(Locale.ROOT),
        matrix.isComplex(),
        () -> matrix::getDouble);
  }

  private static Variable variable(Dataset dataset) {
    // An empty array is stored as its dimensions.
    return dataset.getAttribute("MATLAB_empty") != null
        ? new Variable(new int[] {0, 0}, "double", false, () -> index -> 0)
        : new Variable(
            dimensions(dataset),
            Hdf5.text(dataset, "MATLAB_class"),
            dataset.isCompound(),
            () -> Hdf5.numbers(dataset));
  }

  /** HDF5's last axis is the fastest, so MATLAB stores its axes in reverse. */
  private static int[] dimensions(Dataset dataset) {
    int[] stored = dataset.getDimensions();
    return IntStream.range(0, stored.length)
        .map(axis -> stored[stored.length - 1 - axis])
        .toArray();
  }

  private void addCells(String name, int[] dimensions, List<Variable> elements) {
    if (elements.stream().allMatch(element -> NUMERIC_CLASS.matcher(element.type).matches())
        && elements.stream().anyMatch(element -> !element.isScalar())) {
      cellArrays.put(name, new Cells(dimensions, elements));
    }
  }

  private void add(String name, Variable variable) {
    if (NUMERIC_CLASS.matcher(variable.type).matches()
        || (variable.isScalar() && variable.type.startsWith("uint"))) {
      variables.put(name, variable);
    }
  }

  private ParsedFile samples(String format, @Nullable String wanted, List<ArrayAxis> axes) {
    if (wanted != null && wanted.contains(",")) {
      List<String> names = Stream.of(wanted.split(",", -1)).map(String::strip).toList();
      return MatVariables.joined(
          format, names, names.stream().map(name -> samples(format, name, axes)).toList());
    }
    String name = chosen(wanted);
    String title = format + ", " + MessageText.printable(name);
    Cells cells = cellArrays.get(name);
    ParsedFile parsed;
    if (cells != null) {
      parsed =
          MatCells.paths(
              title,
              cells.dimensions,
              cells.elements.stream().map(cell -> cell.vector(name)).toList(),
              axes);
    } else {
      Variable variable = requireNonNull(variables.get(name));
      parsed =
          new SampleArray(variable.dimensions, true, variable.samples(name)).channels(title, axes);
    }
    List<String> rates =
        variables.keySet().stream()
            .filter(RATE.asMatchPredicate())
            .filter(key -> requireNonNull(variables.get(key)).isScalar())
            .toList();
    if (rates.size() == 1) {
      parsed.sampleRate = requireNonNull(variables.get(rates.get(0))).values.get().applyAsDouble(0);
      parsed.notes.add("the rate is taken from " + MessageText.quoted(rates.get(0)));
    }
    return parsed;
  }

  private String chosen(@Nullable String wanted) {
    Stream<String> numeric =
        variables.entrySet().stream()
            .filter(entry -> !entry.getValue().isScalar() && entry.getValue().dimensions[0] > 0)
            .map(Map.Entry::getKey);
    List<String> arrays = Stream.concat(numeric, cellArrays.keySet().stream()).toList();
    if (wanted != null) {
      Require.that(
          variables.containsKey(wanted) || cellArrays.containsKey(wanted),
          "has no numeric array %s; its arrays are: %s",
          MessageText.quoted(wanted),
          MessageText.list(arrays));
      return wanted;
    }
    Require.that(
        !arrays.isEmpty(),
        "holds no numeric array, and no cell array of responses; arrays of structs are not read");
    Require.that(
        arrays.size() == 1,
        "holds the arrays %s; pick one with `variable()`",
        MessageText.list(arrays));
    return arrays.get(0);
  }
}
