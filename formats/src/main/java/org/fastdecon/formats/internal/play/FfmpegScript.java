package org.fastdecon.formats.internal.play;

import static org.fastdecon.formats.internal.play.SetUpText.each;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.play.Routing.Route;

/**
 * A script that filters with ffmpeg. Each path is a mono stream, since ffmpeg guesses a layout for
 * any wider one and may then remix it.
 */
public final class FfmpegScript {
  private static final String FILTERS = "ffmpeg-filters.wav";

  private static final int MOST_PATHS = 64;

  /** afir plays a filter of fewer than 8 taps as silence. */
  private static final int LEAST_TAPS = 16;

  private FfmpegScript() {}

  public static SetUp setUp(Rates rates) {
    return new SetUp(
        Map.of("ffmpeg.sh", text(rates)),
        rates.fileForEachRate(FILTERS, routing -> padded(routing.filters())));
  }

  /** Returns the filters with zeros after them, if they are too short for afir. */
  private static FilterMatrix padded(FilterMatrix filters) {
    return FilterMatrix.generate(
            filters.outputs(),
            filters.inputs(),
            Math.max(LEAST_TAPS, filters.taps()),
            (output, input, taps) -> filters.view(output, input).get(taps, 0, filters.taps()))
        .withSampleRate(filters.sampleRate());
  }

  private static String text(Rates rates) {
    Routing routing = rates.first();
    return """
    #!/bin/sh
    # Usage: sh ffmpeg.sh IN OUT.wav
    set -eu
    input=${1:?name the input}
    probe() {
      ffprobe -v error -select_streams a:0 -show_entries "stream=$1" -of default=nw=1:nk=1 -i "$input" | head -n 1
    }
    # Only a file can be looked at before it is played.
    rate=''
    if [ -f "$input" ]; then rate=$(probe sample_rate); fi
    %s# Audio at a rate that has no filters is resampled.
    case $rate in
    %s  *) rate=%s tail=%s ;;
    esac
    # afir normalises by default, and how to stop it depends on the version.
    afir=afir=gtype=none:maxir=60
    if ffmpeg -hide_banner -h filter=afir | grep -q irnorm; then afir=$afir:irnorm=-1; fi
    # Some versions then double the level, which turns a quarter of full scale from 160 into 192.
    level=$(ffmpeg -nostdin -v error -f lavfi -i aevalsrc=0.25:d=0.1 -f lavfi -i 'aevalsrc=not(n):d=0.01' \\
      -filter_complex "$afir" -f u8 - | od -An -tu1 -j100 -N1)
    if [ "$level" -gt 176 ]; then wet=0.5; else wet=1; fi
    exec ffmpeg -hide_banner -v error -i "$input" -i "$(dirname -- "$0")/%s" -filter_complex "
    [0:a]aresample=$rate,aformat=fltp,apad=pad_len=${tail}%s" -c:a pcm_f32le "${2:?name the output}"
    """
        .formatted(
            channelCheck(routing),
            rates.routings().stream()
                .skip(1)
                .map(other -> "  %s) tail=%s ;;\n".formatted(SetUpText.rate(other), tail(other)))
                .collect(Collectors.joining()),
            SetUpText.rate(routing),
            tail(routing),
            rates.fileName(FILTERS, "$rate"),
            routing.isOneFilter() ? "[x];[x][1:a]$afir:wet=${wet}:irfmt=mono" : graph(routing));
  }

  private static int tail(Routing routing) {
    return routing.filters().taps() - 1;
  }

  private static String channelCheck(Routing routing) {
    if (routing.isOneFilter()) {
      return "";
    }
    return """
    channels=%2$s
    if [ -f "$input" ]; then channels=$(probe channels); fi
    case $channels in
    %3$s  *)
        echo "error: the filters take %1$s channels, but the audio has ${channels:-none}" >&2
        exit 2
        ;;
    esac
    """
        .formatted(
            routing.inputs(),
            DeviceChannels.offered(routing),
            DeviceChannels.skipsLfe(routing)
                ? "  7) lfe=0 ;;\n  8) lfe=1 ;; # 7.1, whose LFE is passed over\n"
                : "  " + routing.inputs() + ") ;;\n");
  }

  private static String graph(Routing routing) {
    List<Route> routes = routing.routes();
    Require.that(
        routes.size() <= MOST_PATHS,
        "ffmpeg's pan takes up to %d channels, but the filters have %d",
        MOST_PATHS,
        routes.size());
    return ",asplit="
        + routes.size()
        + each(routes, route -> "[x" + route.channel() + "]")
        + ";\n[1:a]asplit="
        + routes.size()
        + each(routes, route -> "[h" + route.channel() + "]")
        + ";\n"
        + each(
            routes,
            route ->
                "[x%1$s]pan=mono|c0=c%2$s[a%1$s];[h%1$s]pan=mono|c0=c%1$s[b%1$s];[a%1$s][b%1$s]$afir:wet=${wet}[y%1$s];\n"
                    .formatted(route.channel(), source(route.input(), routing)))
        + each(routing.outputs(), output -> sum(SetUpText.into(output, routing), output))
        + each(routing.outputs(), output -> "[z" + output + "]")
        + merge(routing.outputs());
  }

  /** Returns the audio's channel for an input, as the shell works it out. */
  private static String source(int input, Routing routing) {
    boolean followsLfe =
        DeviceChannels.channelOf(input, routing, DeviceChannels.offered(routing)) > input;
    return followsLfe ? "$((" + input + " + lfe))" : Integer.toString(input);
  }

  /** amix would drop the last frame of all but one of its inputs. */
  private static String sum(List<Route> routes, int output) {
    return each(routes, route -> "[y" + route.channel() + "]")
        + merge(routes.size())
        + ",pan=mono|c0="
        + each(routes.size(), index -> "+c" + index).substring(1)
        + "[z"
        + output
        + "];\n";
  }

  private static String merge(int streams) {
    return streams == 1 ? "anull" : "amerge=inputs=" + streams;
  }
}
