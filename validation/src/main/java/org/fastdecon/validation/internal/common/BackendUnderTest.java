package org.fastdecon.validation.internal.common;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.jspecify.annotations.Nullable;

/** The backend under test, and the measured data at hand. */
public final class BackendUnderTest {
  /** Reads measured responses, as the public {@code MeasuredData} does. */
  public interface DataSource {
    Optional<FilterMatrix> read(List<String> paths, List<Double> azimuths);
  }

  /** Odd, so that no two seeds are alike, and beyond the range of the ids' hashes. */
  private static final long SEED_STRIDE = (1L << 32) + 1;

  private final Backend backend;
  private final @Nullable DataSource data;
  private final long seed;

  /** Creates the subject; without data, the cases that ask for some skip. */
  public BackendUnderTest(Backend backend, @Nullable DataSource data, long seed) {
    this.backend = backend;
    this.data = data;
    this.seed = seed;
  }

  /** Returns the backend, which a case must not close. */
  public Backend backend() {
    return backend;
  }

  /** Returns a case's random numbers, which follow from its id and the validation's seed. */
  public SplittableRandom random(String id) {
    return new SplittableRandom(id.hashCode() + seed * SEED_STRIDE);
  }

  /** Returns ε, the unit roundoff of the precision that the backend claims. */
  public double epsilon() {
    return backend.precision().unitRoundoff();
  }

  /** Reads a file for each input, such as {@code kemar/left-5.wav}, or skips the case. */
  public FilterMatrix measured(String... paths) {
    return read(List.of(paths), List.of());
  }

  /** Reads the sources at some azimuths, in degrees, from a SOFA file, or skips the case. */
  public FilterMatrix measuredSources(String path, double... azimuths) {
    return read(List.of(path), Arrays.stream(azimuths).boxed().toList());
  }

  private FilterMatrix read(List<String> paths, List<Double> azimuths) {
    String files = paths.get(0) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
    if (data == null) {
      throw new MissingData("needs measured data (" + files + "); name its folder with `data()`");
    }
    Optional<FilterMatrix> responses;
    try {
      responses = data.read(paths, azimuths);
    } catch (RuntimeException failure) {
      throw new UnreadableData(failure);
    }
    return responses.orElseThrow(
        () -> new MissingData("needs " + files + " in the folder of data"));
  }

  /** Ends the whole validation: a damaged file is no verdict on the backend. */
  static final class UnreadableData extends RuntimeException {
    final RuntimeException failure;

    UnreadableData(RuntimeException failure) {
      super(failure);
      this.failure = failure;
    }
  }

  /** Ends a case as a skip. */
  static final class MissingData extends RuntimeException {
    final String reason;

    MissingData(String reason) {
      super(reason);
      this.reason = reason;
    }
  }
}
