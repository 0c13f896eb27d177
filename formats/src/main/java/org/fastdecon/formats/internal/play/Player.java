package org.fastdecon.formats.internal.play;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.AtomicFile;
import org.fastdecon.formats.FilterMetadata;
import org.fastdecon.formats.ResponseWriter;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.play.Routing.Route;

/**
 * The programs for which filters can be exported. A set-up names its files relative to its folder,
 * so no text of the user's enters it, and the folder can be moved.
 */
public enum Player {
  CAMILLADSP("camilladsp.yml", "set your devices in it, then run: camilladsp camilladsp.yml"),
  BRUTEFIR(
      "brutefir.conf",
      "in that folder, with raw float32: brutefir -nodefault brutefir.conf < in.raw > out.raw"),
  EQUALIZER_APO(
      "equalizer-apo.txt",
      "add an Include: line for it to config.txt, and set the device to the filters' rate"),
  JCONVOLVER(
      "jconvolver.conf",
      "in that folder: jconvolver jconvolver.conf, or fconvolver jconvolver.conf IN.wav OUT.wav"),
  FFMPEG("ffmpeg.sh", "sh ffmpeg.sh IN OUT.wav");

  private final String setUpFile;
  private final String usage;

  Player(String setUpFile, String usage) {
    this.setUpFile = setUpFile;
    this.usage = usage;
  }

  /** Returns the player that {@code --for} names. */
  public static Player named(String name) {
    return Arrays.stream(values())
        .filter(player -> player.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--for must be one of " + List.of(values()) + ", not '" + name + "'"));
  }

  /** Returns how to start the player on the set-up. */
  public String usage() {
    return usage;
  }

  /** Writes the filters and then the set-up into a folder, and returns the files in that order. */
  public List<Path> export(Routing routing, Path folder, List<Path> inputs) {
    String setUp =
        switch (this) {
          case CAMILLADSP -> SetUps.camillaDsp(routing);
          case BRUTEFIR -> SetUps.bruteFir(routing);
          case EQUALIZER_APO -> SetUps.equalizerApo(routing);
          case JCONVOLVER -> SetUps.jconvolver(routing);
          case FFMPEG -> FfmpegScript.of(routing);
        };
    Map<Path, FilterMatrix> files = new LinkedHashMap<>();
    if (this == BRUTEFIR || this == EQUALIZER_APO) {
      routing
          .routes()
          .forEach(route -> files.put(folder.resolve(fileOf(route)), routing.filter(route)));
    } else {
      files.put(
          folder.resolve(filtersFile()),
          this == FFMPEG ? FfmpegScript.padded(routing.filters()) : routing.filters());
    }
    AtomicFile.createFolder(folder);
    ResponseWriter writer =
        Responses.writer().metadata(FilterMetadata.empty().withPerChannel(routing.perChannel()));
    files.keySet().forEach(file -> writer.check(file, inputs));
    Path setUpPath = folder.resolve(setUpFile);
    AtomicFile.check(setUpPath, inputs);
    files.forEach((file, filters) -> writer.write(filters, file));
    AtomicFile.writeString(setUpPath, setUp);
    return Stream.concat(files.keySet().stream(), Stream.of(setUpPath)).toList();
  }

  /** Returns the file of all routes. A plain "filters.wav" might be the user's own design. */
  String filtersFile() {
    return this + "-filters.wav";
  }

  /** Returns the file of a route, for the players that take one each. */
  String fileOf(Route route) {
    return SetUps.name(route) + (this == BRUTEFIR ? ".f32" : ".wav");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
