package org.fastdecon.formats.internal.play;

import static org.fastdecon.formats.internal.play.SetUpText.name;
import static org.fastdecon.formats.internal.play.SetUpText.rate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fastdecon.core.FilterMatrix;

/**
 * The same filters at each rate that is exported.
 *
 * @param routings the first is for a player that must start at some rate
 * @param inNames whether the files' names hold their rate
 */
public record Rates(List<Routing> routings, boolean inNames) {
  Routing first() {
    return routings.get(0);
  }

  /** Returns a file's name at a rate, which may be a player's variable. */
  String fileName(String plain, Object rate) {
    int dot = plain.lastIndexOf('.');
    return inNames ? plain.substring(0, dot) + "-" + rate + plain.substring(dot) : plain;
  }

  /** Returns what a file holds at each rate, by its name at that rate. */
  public <T> Map<String, T> fileForEachRate(String plain, Function<Routing, T> content) {
    Map<String, T> files = new LinkedHashMap<>();
    routings.forEach(routing -> files.put(fileName(plain, rate(routing)), content.apply(routing)));
    return files;
  }

  Map<String, FilterMatrix> fileForEachRoute(String extension) {
    Map<String, FilterMatrix> files = new LinkedHashMap<>();
    for (Routing.Route route : first().routes()) {
      files.putAll(fileForEachRate(name(route) + extension, routing -> routing.filter(route)));
    }
    return files;
  }
}
