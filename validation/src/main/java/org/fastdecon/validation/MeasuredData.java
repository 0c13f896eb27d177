package org.fastdecon.validation;

import java.util.List;
import java.util.Optional;
import org.fastdecon.core.FilterMatrix;

/** Supplies the measured responses that some cases need. */
@FunctionalInterface
public interface MeasuredData {
  /**
   * Reads files as one matrix, or returns nothing if one of them is missing. An exception ends the
   * validation and reaches its caller.
   *
   * @param paths relative to the folder of data, with forward slashes; a file for each input
   * @param azimuths for a SOFA file, the sources to take, in degrees; otherwise empty
   */
  Optional<FilterMatrix> read(List<String> paths, List<Double> azimuths);
}
