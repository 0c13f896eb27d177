package org.fastdecon.gpu.internal.driver;

import com.sun.jna.Native;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fastdecon.core.spi.UserFolders;

/**
 * Loads the native libraries that come in jars. JOCL and JCuda unpack theirs under a fixed name in
 * the temporary folder, and load whatever they find there: a cut file, or another user's. So while
 * they load, the temporary folder is a new one that only this user can write to.
 */
public final class NativeLibraries {
  private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

  /** Java tries to initialise a class only once, and only that attempt gives the cause. */
  private static final Map<String, Optional<String>> FAILURES = new HashMap<>();

  private NativeLibraries() {}

  /**
   * Initialises a class that loads a library, and JNA too, through which every driver is guarded.
   *
   * @return the cause in one line, if either cannot be loaded
   */
  public static synchronized Optional<String> load(Class<?> binding) {
    // Without its property, JNA would need a home folder that it can write to.
    return once(Native.class, "jna.tmpdir").or(() -> once(binding, TEMPORARY_FOLDER));
  }

  private static Optional<String> once(Class<?> type, String property) {
    return FAILURES.computeIfAbsent(type.getName(), any -> initialise(type, property));
  }

  private static Optional<String> initialise(Class<?> type, String property) {
    Path folder;
    try {
      folder = privateFolder();
    } catch (IOException nowhere) {
      return Optional.of(String.valueOf(nowhere.getMessage()));
    }
    String usual = System.setProperty(property, folder.toString());
    try {
      Class.forName(type.getName(), true, type.getClassLoader());
      return Optional.empty();
    } catch (ClassNotFoundException | LinkageError failure) {
      return Optional.of(cause(failure).replace(folder + File.separator, ""));
    } finally {
      if (usual == null) {
        System.clearProperty(property);
      } else {
        System.setProperty(property, usual);
      }
      empty(folder.toFile());
    }
  }

  /** Hardened systems run no code from the temporary folder, so the user's cache comes second. */
  private static Path privateFolder() throws IOException {
    List<Path> places = List.of(Path.of(System.getProperty(TEMPORARY_FOLDER)), UserFolders.cache());
    for (Path place : places) {
      try {
        Path folder = Files.createTempDirectory(Files.createDirectories(place), "fastdecon-native");
        // Not sooner: another thread may have taken it for the temporary folder.
        folder.toFile().deleteOnExit();
        File program = Files.createFile(folder.resolve("program")).toFile();
        boolean runs = program.setExecutable(true) && program.canExecute();
        Files.delete(program.toPath());
        if (runs) {
          return folder.toAbsolutePath();
        }
      } catch (IOException readOnly) {
        // The next place may do.
      }
    }
    throw new IOException(
        "a native library can be written and run in none of "
            + places
            + "; name another folder in the property "
            + TEMPORARY_FOLDER);
  }

  /** Windows keeps a loaded library from being deleted. */
  private static void empty(File folder) {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      if (file.getName().matches(".*\\.(so|dylib|dll)") && !file.delete()) {
        file.deleteOnExit();
      }
    }
  }

  /**
   * The bindings put the stack traces of all their attempts in one message. The last one counts.
   */
  private static String cause(Throwable failure) {
    return String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure))
        .lines()
        .filter(line -> line.matches("java\\.[\\w.]+(Error|Exception)\\b.*"))
        .reduce((earlier, later) -> later)
        .orElse(failure.toString())
        .replaceFirst("^java\\.[\\w.]+: ", "");
  }
}
