package org.fastdecon.formats.internal.play;

import static java.util.stream.Collectors.joining;
import static org.fastdecon.formats.internal.play.SetUpText.each;
import static org.fastdecon.formats.internal.play.SetUpText.name;
import static org.fastdecon.formats.internal.play.SetUpText.rate;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.formats.internal.play.Routing.Route;

/**
 * The set-up for Equalizer APO. At another rate it drops a filter but keeps the Copy lines, which
 * would then mix the channels unfiltered. And it takes a channel that the device lacks for a
 * constant of full scale. So each rate and each kind of device has lines of its own.
 */
public final class EqualizerApo {
  /** Windows offers stereo, quadraphonic, 5.1 and 7.1. */
  private static final List<Integer> USUAL_CHANNELS = List.of(2, 4, 6, 8);

  private EqualizerApo() {}

  public static SetUp setUp(Rates rates) {
    Routing first = rates.first();
    StringBuilder text = new StringBuilder();
    text.append("# Channels that the filters do not feed are silenced.\n");
    text.append(
        isCrossover(first)
            ? "# So is everything at another rate. With too few channels, the sound passes unchanged.\n"
            : "# At another rate, or with too few channels, the sound passes unchanged.\n");
    for (Routing routing : rates.routings()) {
      text.append(when("sampleRate == " + rate(routing), atRate(routing, rates)));
    }
    if (isCrossover(first)) {
      String mute =
          devices(first).mapToObj(count -> on(count, first, silence(0, count))).collect(joining());
      for (Routing routing : rates.routings()) {
        mute = when("sampleRate != " + rate(routing), mute);
      }
      text.append(mute);
    }
    return new SetUp(
        Map.of("equalizer-apo.txt", text.toString().replace("\n", "\r\n")),
        rates.fileForEachRoute(".wav"));
  }

  /** Such filters may feed drivers that the whole band would harm. */
  private static boolean isCrossover(Routing routing) {
    return routing.outputs() > routing.inputs();
  }

  private static String atRate(Routing routing, Rates rates) {
    if (routing.isOneFilter()) {
      return convolution("all", routing.routes().get(0), routing, rates);
    }
    return devices(routing)
        .mapToObj(count -> on(count, routing, matrix(routing, count, rates)))
        .collect(joining());
  }

  /** Returns the numbers of channels of the devices that can play the filters. */
  private static IntStream devices(Routing routing) {
    return IntStream.concat(
            IntStream.of(Math.max(routing.inputs(), routing.outputs())),
            USUAL_CHANNELS.stream().mapToInt(count -> count))
        .filter(count -> count >= routing.outputs())
        .distinct()
        .sorted();
  }

  private static String matrix(Routing routing, int channels, Rates rates) {
    List<Route> routes =
        routing.routes().stream()
            .filter(route -> DeviceChannels.channelOf(route.input(), routing, channels) >= 0)
            .toList();
    String fanOut =
        each(
            routes,
            route ->
                " %s=%s"
                    .formatted(
                        virtual(route),
                        DeviceChannels.channelOf(route.input(), routing, channels) + 1));
    String sums =
        each(
            routing.outputs(),
            output ->
                routes.stream()
                    .filter(route -> route.output() == output)
                    .map(EqualizerApo::virtual)
                    .collect(joining("+", " " + (output + 1) + "=", "")));
    return ("Copy:" + fanOut + "\n")
        + each(routes, route -> convolution(virtual(route), route, routing, rates))
        + ("Copy:" + sums + "\n")
        + silence(routing.outputs(), channels)
        + "Channel: all\n";
  }

  private static String convolution(String channel, Route route, Routing routing, Rates rates) {
    return "Channel: %s\nConvolution: %s\n"
        .formatted(channel, rates.fileName(name(route) + ".wav", rate(routing)));
  }

  private static String silence(int from, int to) {
    return from == to ? "" : "Copy:" + each(to - from, at -> " " + (from + at + 1) + "=0") + "\n";
  }

  private static String on(int channels, Routing routing, String lines) {
    String count = isCrossover(routing) ? "outputChannelCount" : "inputChannelCount";
    return when(count + " == " + channels, lines);
  }

  private static String when(String condition, String lines) {
    return "If: " + condition + "\n" + lines + "EndIf:\n";
  }

  private static String virtual(Route route) {
    return name(route).replace("_", "").toUpperCase(Locale.ROOT);
  }
}
