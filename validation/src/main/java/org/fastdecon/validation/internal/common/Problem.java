package org.fastdecon.validation.internal.common;

import org.fastdecon.core.Backend;

/** The inputs of one operation, with the right output. A backend may be given it many times. */
@FunctionalInterface
public interface Problem {
  /** Has the backend compute the output, and holds every value of it against the right one. */
  Reading judge(Backend backend);
}
