package org.fastdecon.results.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fastdecon.core.Precision;

/** A result on one backend in one precision. */
public interface Row {
  /** What tells a row from the others of its list, and finds it again in another record. */
  record Key(String name, String backend, Precision precision) {}

  /** Returns rows by key, in their order. Of rows that share a key, a failed one is kept. */
  static <T extends Row> Map<Key, T> byKey(List<T> rows) {
    Map<Key, T> found = new LinkedHashMap<>();
    for (T row : rows) {
      found.merge(row.key(), row, (first, later) -> later.status() == Status.FAIL ? later : first);
    }
    return found;
  }

  /** Returns the check's id or the workload's name. */
  String name();

  /** Returns the device's id, or a peer's name. */
  String backend();

  /** Returns the arithmetic. */
  Precision precision();

  /** Returns how the row ended. */
  Status status();

  /** Returns the row's identity. */
  default Key key() {
    return new Key(name(), backend(), precision());
  }
}
