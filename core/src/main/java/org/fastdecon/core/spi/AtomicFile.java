package org.fastdecon.core.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * An output that is written to a temporary file and then renamed, so that an error, a full disk or
 * Ctrl-C leaves the old file whole. A link is followed and stays a link. A device or a pipe cannot
 * be replaced, so it is written directly.
 *
 * <p>Failures are unchecked, and name the output.
 */
public final class AtomicFile implements AutoCloseable {
  private static final int MAX_LINKS = 40;

  /** Writes the bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a buffered stream, which it may close. */
    void writeTo(OutputStream stream) throws IOException;
  }

  private final Path output;
  private final Path destination;
  private final @Nullable Path temporary;
  private final FileChannel channel;

  private AtomicFile(Path output) throws IOException {
    this.output = output;
    this.destination = followLinks(output);
    if (isDevice(destination)) {
      this.temporary = null;
      this.channel = FileChannel.open(destination, WRITE, APPEND);
    } else {
      this.temporary = TemporaryFiles.nameBeside(destination);
      this.channel = TemporaryFiles.create(temporary);
    }
  }

  /** Starts an output, which {@link #commit} completes and {@link #close} otherwise discards. */
  public static AtomicFile create(Path output) {
    requireWritable(output);
    try {
      return new AtomicFile(output);
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    }
  }

  /** Writes a whole file. */
  public static void write(Path output, Content content) {
    try (AtomicFile file = create(output)) {
      try (OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(file.channel))) {
        content.writeTo(stream);
      }
      file.commit();
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    }
  }

  /** Creates a folder for outputs, with its parents, unless it is there. */
  public static void createFolder(Path folder) {
    Require.that(
        Files.isDirectory(folder) || !Files.exists(folder),
        "%s: is a file, but a folder is needed",
        folder);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException failure) {
      throw IoFailures.naming(folder, failure);
    }
  }

  /** Writes a whole file in UTF-8. */
  public static void writeString(Path output, String text) {
    write(output, stream -> stream.write(text.getBytes(UTF_8)));
  }

  /**
   * Refuses an output that cannot be written, or that is one of the inputs under any name. Commands
   * call it before they start to work.
   */
  public static void check(Path output, Collection<Path> inputs) {
    Require.that(!output.toString().equals("-"), "this output must be a file, not - for stdout");
    try {
      for (Path input : inputs) {
        Require.that(
            !(Files.isRegularFile(output)
                && Files.exists(input)
                && Files.isSameFile(output, input)),
            "%s: the output would overwrite the input %s",
            output,
            input);
      }
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    }
    requireWritable(output);
    rehearse(output);
  }

  /** Returns the channel to write to. */
  public FileChannel channel() {
    return channel;
  }

  /** Tells whether the channel can go back, as a pipe cannot. */
  public boolean isSeekable() {
    return temporary != null;
  }

  /** Puts what was written in the output's place. */
  public void commit() {
    try {
      channel.close();
      if (temporary != null) {
        keepPermissions(temporary);
        Files.move(temporary, destination, ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    } finally {
      if (temporary != null) {
        TemporaryFiles.discard(temporary);
      }
    }
  }

  private void keepPermissions(Path replacement) throws IOException {
    var view = Files.getFileAttributeView(replacement, PosixFileAttributeView.class);
    if (view != null && Files.exists(destination)) {
      var old = Files.getPosixFilePermissions(destination);
      // File systems with fixed permissions, such as FAT, refuse even a change to the same.
      if (!old.equals(view.readAttributes().permissions())) {
        view.setPermissions(old);
      }
    }
  }

  private static void requireWritable(Path output) {
    Require.that(!Files.isDirectory(output), "%s: is a folder, but a file is needed", output);
    // Files.isWritable would work through Windows's access lists, and under Wine deny every file.
    Require.that(
        !Files.exists(output) || output.toFile().canWrite(), "%s: permission denied", output);
    Path folder = output.toAbsolutePath().resolveSibling("");
    Require.that(Files.isDirectory(folder), "%s: there is no folder %s", output, folder);
  }

  /** Only trying shows whether a folder takes a new file, as root may write to any in theory. */
  private static void rehearse(Path output) {
    try {
      Path destination = followLinks(output);
      // Opening a pipe would wait for its reader, and closing it would end that reader's input.
      if (!isDevice(destination)) {
        new AtomicFile(output).close();
        if (!Files.notExists(destination)) {
          // Unless the file is there, this says why not even its absence is known: a name too long.
          Files.size(destination);
        }
      }
    } catch (IOException failure) {
      throw IoFailures.naming(output, failure);
    }
  }

  private static Path followLinks(Path output) throws IOException {
    Path path = output.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path) && !isDescriptor(path); links++) {
      Require.that(links < MAX_LINKS, "%s: the link leads round in a circle", output);
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  private static boolean isDevice(Path path) throws IOException {
    return Files.exists(path) && (!Files.isRegularFile(path) || isDescriptor(path));
  }

  /** {@code /dev/stdout} may lead to a file that the shell holds open and expects to grow. */
  private static boolean isDescriptor(Path path) throws IOException {
    Path folder = path.resolveSibling("").toRealPath();
    return folder.startsWith("/dev/fd") || (folder.startsWith("/proc") && folder.endsWith("fd"));
  }
}
