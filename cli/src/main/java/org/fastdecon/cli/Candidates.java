package org.fastdecon.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.fastdecon.formats.internal.play.Player;

/** The values that shell completion offers. picocli takes each list as a class. */
final class Candidates {
  private Candidates() {}

  static final class Backends implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "cpu", "opencl", "cuda").iterator();
    }
  }

  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(DesignMethod.values()).map(Object::toString).iterator();
    }
  }

  static final class Players implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Player.values()).map(Object::toString).iterator();
    }
  }
}
