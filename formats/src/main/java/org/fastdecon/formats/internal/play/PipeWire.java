package org.fastdecon.formats.internal.play;

import static java.util.stream.Collectors.joining;
import static org.fastdecon.formats.internal.play.SetUpText.each;
import static org.fastdecon.formats.internal.play.SetUpText.name;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.play.Routing.Route;

/** A sink for PipeWire's filter-chain: a copy of each input, a convolver a path, and mixers. */
public final class PipeWire {
  private static final int MOST_CHANNELS = 64;
  private static final int MIXER_INPUTS = 8;

  private final StringBuilder nodes = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private int mixers;

  private PipeWire() {}

  /** Returns a set-up that will lie in a folder. */
  public static SetUp setUp(Rates rates, Path folder) {
    Routing routing = rates.first();
    Require.that(
        Math.max(routing.inputs(), routing.outputs()) <= MOST_CHANNELS,
        "PipeWire takes up to %d channels, not %s",
        MOST_CHANNELS,
        routing);
    Map<String, FilterMatrix> files =
        rates.fileForEachRate("pipewire-filters.wav", Routing::filters);
    String text = new PipeWire().text(rates, fileNames(files.keySet(), folder));
    return new SetUp(Map.of("pipewire.conf", text), files);
  }

  /**
   * PipeWire takes the file nearest to its rate of those that open. It knows no folder but the one
   * it was started in, so a service needs the whole path, and a folder that has moved the name.
   */
  private static String fileNames(Collection<String> names, Path folder) {
    Stream<String> paths =
        names.stream().map(name -> folder.toAbsolutePath().normalize().resolve(name).toString());
    return Stream.concat(names.stream(), paths)
        .map(name -> '"' + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + '"')
        .collect(joining(" "));
  }

  private String text(Rates rates, String fileNames) {
    Routing routing = rates.first();
    for (int input = 0; input < routing.inputs(); input++) {
      node("copy", "in" + (input + 1), "");
    }
    for (Route route : routing.routes()) {
      String config = " config = { channel = %s filename = [ %s ] }";
      node("convolver", name(route), config.formatted(route.channel(), fileNames));
      link("in" + (route.input() + 1), name(route) + ":In");
    }
    List<String> outputs = new ArrayList<>();
    for (int output = 0; output < routing.outputs(); output++) {
      outputs.add(sum(SetUpText.into(output, routing).stream().map(SetUpText::name).toList()));
    }
    // PipeWire repeats a graph of one channel for each that the sink has.
    int copies = routing.isOneFilter() ? 2 : 1;
    return """
    # Makes the sink "fastdecon". Run it with: pipewire -c "$PWD/pipewire.conf"
    # To keep it, copy this file into ~/.config/pipewire/pipewire.conf.d and restart PipeWire.
    context.spa-libs = {
      audio.convert.* = audioconvert/libspa-audioconvert
      support.* = support/libspa-support
    }
    context.modules = [
      { name = libpipewire-module-rt flags = [ ifexists nofail ] }
      { name = libpipewire-module-protocol-native flags = [ nofail ] }
      { name = libpipewire-module-client-node flags = [ nofail ] }
      { name = libpipewire-module-adapter flags = [ nofail ] }
      { name = libpipewire-module-filter-chain
        args = {
          node.description = "fastdecon"
          media.name = "fastdecon"
    %s      filter.graph = {
            nodes = [
    %s        ]
            links = [
    %s        ]
            inputs = [%s ]
            outputs = [%s ]
          }
          capture.props = {
            node.name = "fastdecon"
            media.class = Audio/Sink
    %s      }
          # Add target.object = "NAME" to choose the device. Its channels are matched by position.
          playback.props = {
            node.name = "fastdecon-output"
            node.passive = true
            stream.dont-remix = true
    %s      }
        }
      }
    ]
    """
        .formatted(
            rates.routings().size() > 1
                ? ""
                : "      audio.rate = " + SetUpText.rate(routing) + "\n",
            nodes,
            links,
            each(routing.inputs(), input -> " \"in" + (input + 1) + ":In\""),
            each(outputs.size(), output -> " \"" + outputs.get(output) + ":Out\""),
            channels(copies * routing.inputs()),
            channels(copies * routing.outputs()));
  }

  /** Returns the node that gives the sum of others. */
  private String sum(List<String> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    int mixed = Math.min(MIXER_INPUTS, terms.size());
    String mixer = "sum" + ++mixers;
    node("mixer", mixer, "");
    for (int term = 0; term < mixed; term++) {
      link(terms.get(term), mixer + ":In " + (term + 1));
    }
    return sum(Stream.concat(terms.stream().skip(mixed), Stream.of(mixer)).toList());
  }

  private void node(String label, String name, String config) {
    nodes.append(
        "          { type = builtin label = %s name = %s%s }\n".formatted(label, name, config));
  }

  private void link(String node, String port) {
    links.append("          { output = \"%s:Out\" input = \"%s\" }\n".formatted(node, port));
  }

  private static String channels(int count) {
    return "        audio.channels = %s\n        audio.position = [ %s ]\n"
        .formatted(count, String.join(" ", DeviceChannels.positions(count)));
  }
}
