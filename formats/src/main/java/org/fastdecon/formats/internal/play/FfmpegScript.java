package org.fastdecon.formats.internal.play;

import static org.fastdecon.formats.internal.play.SetUps.each;

import java.util.List;
import org.fastdecon.core.internal.Require;
import org.fastdecon.formats.internal.play.Routing.Route;

/**
 * A script that filters with ffmpeg. Each path is a mono stream, since ffmpeg guesses a layout for
 * any wider one and may then remix it.
 */
final class FfmpegScript {
  private static final int MOST_PATHS = 64;

  private FfmpegScript() {}

  static String of(Routing routing) {
    List<Route> routes = routing.routes();
    Require.that(
        routes.size() <= MOST_PATHS,
        "ffmpeg's pan takes up to %d channels, but the filters have %d",
        MOST_PATHS,
        routes.size());
    String graph =
        "[0:a]aresample=%s,aformat=fltp,apad=pad_len=%s,asplit=%s"
                .formatted(SetUps.rate(routing), routing.filters().taps() - 1, routes.size())
            + each(routes, route -> "[x" + route.channel() + "]")
            + ";\n"
            + "[1:a]asplit="
            + routes.size()
            + each(routes, route -> "[h" + route.channel() + "]")
            + ";\n"
            + each(
                routes,
                route ->
                    "[x%1$s]pan=mono|c0=c%2$s[a%1$s];[h%1$s]pan=mono|c0=c%1$s[b%1$s];[a%1$s][b%1$s]$afir:wet=${wet}[y%1$s];\n"
                        .formatted(route.channel(), route.input()))
            // amix would drop the last frame of all but one of its inputs.
            + each(routes, route -> "[y" + route.channel() + "]")
            + (routes.size() == 1 ? "anull" : "amerge=inputs=" + routes.size())
            + ",pan="
            + routing.outputs()
            + "c"
            + each(routing.outputs(), output -> sum(SetUps.into(output, routing), output));
    return """
    #!/bin/sh
    # Usage: sh ffmpeg.sh IN OUT.wav
    set -eu

    # afir normalises by default, and how to stop it depends on the version.
    afir=afir=gtype=none:maxir=60
    if ffmpeg -hide_banner -h filter=afir | grep -q irnorm; then afir=$afir:irnorm=-1; fi
    # Some versions then double the level, which turns a quarter of full scale from 160 into 192.
    level=$(ffmpeg -nostdin -v error -f lavfi -i aevalsrc=0.25:d=0.1 -f lavfi -i 'aevalsrc=not(n):d=0.01' \\
      -filter_complex "$afir" -f u8 - | od -An -tu1 -j100 -N1)
    if [ "$level" -gt 176 ]; then wet=0.5; else wet=1; fi

    exec ffmpeg -hide_banner -v error -i "${1:?name the input}" -i "$(dirname -- "$0")/%s" -filter_complex "
    %s" -c:a pcm_f32le "${2:?name the output}"
    """
        .formatted(Player.FILTERS, graph);
  }

  private static String sum(List<Route> routes, int output) {
    return "|c" + output + "=" + each(routes, route -> "+c" + route.channel()).substring(1);
  }
}
