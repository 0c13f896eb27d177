package org.fastdecon.gpu.internal.tuning;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.fastdecon.core.spi.UserFolders;
import org.fastdecon.gpu.internal.driver.Hardware;

/** The winners of {@code fastdecon tune}: a file for each kind of device and precision. */
public record TuningFiles(Path folder) {
  private static final String FORMAT = "1";

  /** Returns the current user's files. */
  public static TuningFiles ofUser() {
    return new TuningFiles(UserFolders.config().resolve("tuning"));
  }

  /** Returns the stored tuning, or the defaults if there is none. */
  public Tuning read(Hardware hardware, Precision precision) {
    Path file = file(hardware, precision);
    Tuning defaults = Tuning.defaults(hardware);
    if (!Files.exists(file)) {
      return defaults;
    }
    try {
      Settings settings =
          Settings.parse(file.toString(), new String(Files.readAllBytes(file), UTF_8));
      Require.that(
          FORMAT.equals(settings.pairs().get("format")),
          "%s: not a tuning file of format %s",
          file,
          FORMAT);
      return defaults.with(settings, hardware.limits());
    } catch (BadInputException damaged) {
      throw new BadInputException(
          damaged.getMessage() + "; delete it, or run 'fastdecon tune' again", damaged);
    } catch (IOException failure) {
      throw IoFailures.naming(file, failure);
    }
  }

  /** Stores a tuning for later runs, and returns its file. */
  public Path write(Hardware hardware, Precision precision, Tuning tuning) {
    AtomicFile.createFolder(folder);
    Path file = file(hardware, precision);
    AtomicFile.writeString(
        file, "format=" + FORMAT + "\n" + tuning.toString().replace(", ", "\n") + "\n");
    return file;
  }

  private Path file(Hardware hardware, Precision precision) {
    String backend = hardware.id().split(":", 2)[0];
    String name = hardware.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    return folder.resolve(String.format(Locale.ROOT, "%s-%.100s-%s.txt", backend, name, precision));
  }
}
