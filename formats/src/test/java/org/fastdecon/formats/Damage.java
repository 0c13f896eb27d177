package org.fastdecon.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.fastdecon.core.BadInputException;

/** Seeded damage to a file: a cut, or a few changed bytes, mostly in its header. */
final class Damage {
  private Damage() {}

  static void assertAnswerOrClearError(byte[] whole, long seed, Path file, Consumer<Path> reader)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    for (int changes = random.nextInt(4); changes >= 0 && bytes.length == whole.length; changes--) {
      bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 200))] =
          (byte) random.nextInt(256);
    }
    Files.write(file, bytes);

    Throwable thrown = catchThrowable(() -> reader.accept(file));

    if (thrown != null) {
      assertThat(thrown)
          .as("seed %d", seed)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(file.getFileName().toString());
    }
  }
}
