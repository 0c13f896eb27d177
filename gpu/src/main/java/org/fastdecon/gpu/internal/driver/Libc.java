package org.fastdecon.gpu.internal.driver;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The C library of a POSIX system. JNA is loaded at the first call. */
public final class Libc {
  public static final boolean IS_LINUX = System.getProperty("os.name").equals("Linux");
  static final boolean IS_POSIX = !System.getProperty("os.name").startsWith("Windows");

  private static final int LAZY_AND_LOCAL = 1;

  /** JNA would unload a library to which nothing refers. */
  private static final Set<NativeLibrary> OPEN = ConcurrentHashMap.newKeySet();

  private Libc() {}

  /** Sets an environment variable for native code, unless it is set. */
  public static void setDefault(String variable, String value) {
    call("setenv", variable, value, 0);
  }

  /**
   * Loads a library for good, by its file or name. Its symbols are not lent to other libraries,
   * since two versions of one may be loaded.
   */
  public static NativeLibrary openLibrary(String file) {
    NativeLibrary library =
        NativeLibrary.getInstance(
            file, IS_LINUX ? Map.of(Library.OPTION_OPEN_FLAGS, LAZY_AND_LOCAL) : Map.of());
    OPEN.add(library);
    return library;
  }

  /** Loads a library for good, and lends its symbols to the whole process. */
  public static void lendLibrary(String file) {
    OPEN.add(NativeLibrary.getInstance(file));
  }

  static int call(String function, Object... arguments) {
    return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
        .getFunction(function)
        .invokeInt(arguments);
  }
}
