package org.fastdecon.cli;

/** The exit statuses on which users' scripts depend. */
final class ExitStatus {
  static final int DONE = 0;
  static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int DEVICE_FAILED = 3;

  /** A fault in fastdecon itself: EX_SOFTWARE of sysexits.h. */
  static final int INTERNAL_ERROR = 70;

  private ExitStatus() {}
}
