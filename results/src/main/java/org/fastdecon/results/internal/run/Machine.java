package org.fastdecon.results.internal.run;

import org.fastdecon.core.Backends;
import org.fastdecon.results.internal.Text;

/** The host, without its name. Cores are those that Java may use. */
public record Machine(String processor, int cores, String os) {
  public Machine {
    Fields.required(processor, "processor");
    Fields.required(os, "os");
  }

  @Override
  public String toString() {
    return processor + ", " + Text.count(cores, "core") + ", " + os;
  }

  static Machine current() {
    // No os.version: the name of a home-built kernel may hold its builder's or its host's.
    return new Machine(
        Backends.device("cpu").name(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"));
  }
}
