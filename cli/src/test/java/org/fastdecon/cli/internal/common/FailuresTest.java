package org.fastdecon.cli.internal.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.DeviceException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  static Stream<Arguments> failures() {
    return Stream.of(
        Arguments.of(new BadInputException("two\nlines"), 2, "error: two lines"),
        Arguments.of(new UncheckedIOException(new NoSuchFileException("a")), 2, "a: no such file"),
        Arguments.of(new AccessDeniedException("a"), 2, "a: permission denied"),
        Arguments.of(new OutOfMemoryError(), 2, (Runtime.getRuntime().maxMemory() >> 20) + " MiB"),
        Arguments.of(new DeviceException("opencl: lost"), 3, "error: opencl: lost"),
        Arguments.of(new IllegalStateException("ours"), 70, "IllegalStateException: ours"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void eachKindOfFailureHasItsStatus(Throwable failure, int status, String message) {
    StringWriter err = new StringWriter();

    assertThat(new Failures(new PrintWriter(err)).report(failure)).isEqualTo(status);
    assertThat(err.toString()).startsWith("error: ").contains(message);
  }
}
