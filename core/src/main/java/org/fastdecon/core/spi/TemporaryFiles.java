package org.fastdecon.core.spi;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The unfinished outputs, which are deleted if the JVM is stopped. */
final class TemporaryFiles {
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::discardAll));
    } catch (IllegalStateException alreadyStopping) {
      stopping = true;
    }
  }

  private TemporaryFiles() {}

  /** A rename is atomic only within one file system, so the name is in the same folder. */
  static Path nameBeside(Path file) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return file.resolveSibling(".fastdecon-" + unique + ".tmp");
  }

  static synchronized FileChannel create(Path file) throws IOException {
    if (stopping) {
      throw new IOException("interrupted");
    }
    FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
    UNFINISHED.add(file);
    return channel;
  }

  static synchronized void discard(Path file) {
    if (file.toFile().delete() || !file.toFile().exists()) {
      UNFINISHED.remove(file);
    }
  }

  private static synchronized void discardAll() {
    stopping = true;
    Set.copyOf(UNFINISHED).forEach(TemporaryFiles::discard);
  }
}
