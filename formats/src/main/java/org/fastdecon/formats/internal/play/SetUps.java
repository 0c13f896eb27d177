package org.fastdecon.formats.internal.play;

import static java.util.stream.Collectors.joining;
import static org.fastdecon.formats.internal.play.SetUpText.each;
import static org.fastdecon.formats.internal.play.SetUpText.into;
import static org.fastdecon.formats.internal.play.SetUpText.name;
import static org.fastdecon.formats.internal.play.SetUpText.rate;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.play.Routing.Route;

/** The players' configuration files. Numbers go in by %s, which no locale changes. */
public final class SetUps {
  // A plain "filters.wav" might be the user's own design.
  private static final String CAMILLADSP_FILTERS = "camilladsp-filters.wav";
  private static final String JCONVOLVER_FILTERS = "jconvolver-filters.wav";

  private static final int BRUTEFIR_CHANNELS = 256;
  private static final int JCONVOLVER_CHANNELS = 64;
  private static final int JCONVOLVER_TAPS = 1 << 20;
  private static final int LONGEST_PARTITION = 8192;

  private SetUps() {}

  public static SetUp camillaDsp(Rates rates) {
    String file = rates.fileName(CAMILLADSP_FILTERS, "$samplerate$");
    return new SetUp(
        Map.of("camilladsp.yml", camillaDspText(rates.first(), file)),
        rates.fileForEachRate(CAMILLADSP_FILTERS, Routing::filters));
  }

  public static SetUp bruteFir(Rates rates) {
    return new SetUp(
        rates.fileForEachRate("brutefir.conf", routing -> bruteFirText(routing, rates)),
        rates.fileForEachRoute(".f32"));
  }

  public static SetUp jconvolver(Rates rates) {
    return new SetUp(
        rates.fileForEachRate("jconvolver.conf", routing -> jconvolverText(routing, rates)),
        rates.fileForEachRate(JCONVOLVER_FILTERS, Routing::filters));
  }

  private static String camillaDspText(Routing routing, String file) {
    String devices =
        """
        # For CamillaDSP 4. It ignores the filters' own rate, so run it only at one that they are for.
        devices:
          samplerate: %s
          chunksize: 4096
          capture: {type: Stdin, channels: %s, format: F32_LE}
          playback: {type: Stdout, channels: %s, format: F32_LE}
        """;
    List<Route> routes = routing.routes();
    String filters =
        "filters:\n"
            + each(
                routes,
                route ->
                    "  %s: {type: Conv, parameters: {type: Wav, filename: %s, channel: %s}}\n"
                        .formatted(name(route), file, route.channel()));
    if (routing.isOneFilter()) {
      // A step that names no channels filters all, however many the devices are given.
      return devices.formatted(rate(routing), 2, 2)
          + filters
          + "pipeline:\n  - {type: Filter, names: [%s]}\n".formatted(name(routes.get(0)));
    }
    int captured = DeviceChannels.offered(routing);
    return devices.formatted(rate(routing), captured, routing.outputs())
        + camillaDspMixers(routing, captured)
        + filters
        + "pipeline:\n  - {type: Mixer, name: fan_out}\n"
        + each(
            routes,
            route ->
                "  - {type: Filter, channels: [%s], names: [%s]}\n"
                    .formatted(route.channel(), name(route)))
        + "  - {type: Mixer, name: sum}\n";
  }

  private static String camillaDspMixers(Routing routing, int captured) {
    return """
    mixers:
      fan_out:
        channels: {in: %s, out: %s}
        mapping:
    %s  sum:
        channels: {in: %2$s, out: %s}
        mapping:
    %s\
    """
        .formatted(
            captured,
            routing.routes().size(),
            each(
                routing.routes(),
                route ->
                    mapping(
                        route.channel(),
                        Stream.of(DeviceChannels.channelOf(route.input(), routing, captured)))),
            routing.outputs(),
            each(
                routing.outputs(),
                output -> mapping(output, into(output, routing).stream().map(Route::channel))));
  }

  private static String mapping(int destination, Stream<Integer> sources) {
    return "      - {dest: "
        + destination
        + ", sources: ["
        + sources.map(source -> "{channel: " + source + ", gain: 0}").collect(joining(", "))
        + "]}\n";
  }

  private static String bruteFirText(Routing routing, Rates rates) {
    Require.that(
        routing.routes().size() <= BRUTEFIR_CHANNELS,
        "BruteFIR takes up to %d filters, not %d",
        BRUTEFIR_CHANNELS,
        routing.routes().size());
    int taps = routing.filters().taps();
    int partition = Contract.fftSizeFor(Math.max(64, Math.min(taps, LONGEST_PARTITION)));
    IntFunction<String> channels = count -> each(count, channel -> "," + channel).substring(1);
    return """
    # For a sound card, replace the two file devices with "alsa" or "jack".
    float_bits: 32;
    sampling_rate: %s;
    filter_length: %s,%s;
    convolver_config: "brutefir.wisdom";
    modules_path: "/usr/lib/brutefir";
    lock_memory: false;
    show_progress: false;
    input %s { device: "file" { path: "/dev/stdin"; }; sample: "FLOAT_LE"; channels: %s; };
    output %s { device: "file" { path: "/dev/stdout"; }; sample: "FLOAT_LE"; channels: %s; dither: false; };
    """
            .formatted(
                rate(routing),
                partition,
                (taps + partition - 1) / partition,
                channels.apply(routing.inputs()),
                routing.inputs(),
                channels.apply(routing.outputs()),
                routing.outputs())
        + each(
            routing.routes(),
            route ->
                """
                coeff "%1$s" { filename: "%2$s"; format: "FLOAT_LE"; };
                filter "%1$s" { from_inputs: %3$s; to_outputs: %4$s; coeff: "%1$s"; };
                """
                    .formatted(
                        name(route),
                        rates.fileName(name(route) + ".f32", rate(routing)),
                        route.input(),
                        route.output()));
  }

  private static String jconvolverText(Routing routing, Rates rates) {
    int taps = routing.filters().taps();
    Require.that(
        Math.max(routing.inputs(), routing.outputs()) <= JCONVOLVER_CHANNELS
            && taps <= JCONVOLVER_TAPS,
        "jconvolver takes up to %d channels and %d taps, not %s",
        JCONVOLVER_CHANNELS,
        JCONVOLVER_TAPS,
        routing);
    return "# For "
        + rate(routing)
        + " Hz. Inputs, outputs, partition, length:\n"
        + "/convolver/new %s %s 256 %s\n".formatted(routing.inputs(), routing.outputs(), taps)
        + "# Input, output, gain, delay, offset, length, channel, file:\n"
        + each(
            routing.routes(),
            route ->
                "/impulse/read %s %s 1 0 0 0 %s %s\n"
                    .formatted(
                        route.input() + 1,
                        route.output() + 1,
                        route.channel() + 1,
                        rates.fileName(JCONVOLVER_FILTERS, rate(routing))));
  }
}
