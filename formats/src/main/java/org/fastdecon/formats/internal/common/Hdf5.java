package org.fastdecon.formats.internal.common;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** What SOFA and MAT 7.3 files need of HDF5. */
public final class Hdf5 {
  public static final String MAGIC = "\u0089HDF\r\n";

  private Hdf5() {}

  public static <T> T read(InputFile file, Function<HdfFile, T> reader) {
    return InputFile.throughLibrary(
        "HDF5",
        () -> {
          try (HdfFile hdf =
              file.isPipe() ? HdfFile.fromBytes(file.bytes()) : new HdfFile(file.path())) {
            return reader.apply(hdf);
          }
        });
  }

  /** Returns an attribute's text, or "" if it is missing or empty. */
  public static String text(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object data = attribute == null ? null : attribute.getData();
    return (data instanceof String[] texts ? String.join("", texts) : Objects.toString(data, ""))
        .strip();
  }

  /** Returns the numbers of a dataset by index, with the last axis fastest. */
  public static IntToDoubleFunction numbers(Dataset dataset) {
    FileLimits.elements(dataset.getDimensions());
    if (dataset.isScalar()) {
      double value = ((Number) dataset.getData()).doubleValue();
      return index -> value;
    }
    Object flat = dataset.getDataFlat();
    return flat instanceof double[] doubles
        ? index -> doubles[index]
        : index -> Array.getDouble(flat, index);
  }
}
