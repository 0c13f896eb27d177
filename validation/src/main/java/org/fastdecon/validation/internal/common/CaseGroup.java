package org.fastdecon.validation.internal.common;

import java.util.List;

/** The cases of one paper or one operation. */
@FunctionalInterface
public interface CaseGroup {
  /** Lists the cases. It computes and reads nothing, as only some of them may be run. */
  List<Case> cases(BackendUnderTest subject);
}
