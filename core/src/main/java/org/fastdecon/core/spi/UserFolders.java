package org.fastdecon.core.spi;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Where fastdecon keeps files between runs, by the XDG convention. */
public final class UserFolders {
  private static final int DIGEST_BYTES = 16;

  private UserFolders() {}

  /** Returns the folder of what can be made again. */
  public static Path cache() {
    return under("XDG_CACHE_HOME", ".cache");
  }

  /** Returns the folder of what the user chose to keep. */
  public static Path config() {
    return under("XDG_CONFIG_HOME", ".config");
  }

  /** Returns a name for some content that is safe in any file system. */
  public static String digest(byte[] content) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static Path under(String variable, String fallback) {
    String folder = System.getenv().getOrDefault(variable, "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (folder.isEmpty() ? Path.of(home, fallback) : Path.of(folder)).resolve("fastdecon");
  }
}
