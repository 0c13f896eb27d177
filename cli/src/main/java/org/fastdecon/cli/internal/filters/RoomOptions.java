package org.fastdecon.cli.internal.filters;

import static org.fastdecon.cli.internal.filters.MethodName.BASS;
import static org.fastdecon.cli.internal.filters.MethodName.ROOM;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.core.design.BassManagement;
import org.fastdecon.core.design.RoomCorrection;
import org.fastdecon.core.spi.Require;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of room correction and of bass management. */
final class RoomOptions {
  @OnlyFor({ROOM, BASS})
  @Option(
      names = "--range",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "room, bass: correct only between these frequencies, in Hz.")
  private double @Nullable [] range;

  @OnlyFor({ROOM, BASS})
  @Option(
      names = "--smoothing",
      paramLabel = "N",
      description = "room, bass: smooth the bass over 1/N octave (default: 6).")
  private @Nullable Double smoothing;

  @OnlyFor(ROOM)
  @Option(
      names = "--excess-phase",
      description = "room: also correct the phase of the direct sound, for 20 ms of delay.")
  private boolean excessPhase;

  @OnlyFor(BASS)
  @Option(
      names = "--subwoofers",
      split = ",",
      paramLabel = "N",
      description = "bass: the loudspeakers that are subwoofers, from 1, such as 3,4.")
  private List<Integer> subwoofers = new ArrayList<>();

  @OnlyFor(BASS)
  @Option(
      names = "--crossover",
      split = ",",
      paramLabel = "HZ",
      description =
          "bass: where the mains' bands start and the subwoofers' end; one for all, or one for"
              + " each. Default: by the measurements.")
  private double[] crossovers = {};

  boolean correctsPhase() {
    return excessPhase;
  }

  RoomCorrection applyTo(RoomCorrection start) {
    RoomCorrection method = excessPhase ? start.excessPhase() : start;
    method = smoothing == null ? method : method.smoothing(smoothing);
    return range == null ? method : method.range(Numbers.exactly(2, "--range", range)[0], range[1]);
  }

  BassManagement bass(RoomCorrection correction) {
    Require.that(!subwoofers.isEmpty(), "--method bass needs --subwoofers, such as 3,4");
    return BassManagement.withSubwoofers(subwoofers.stream().map(number -> number - 1).toList())
        .crossover(crossovers)
        .correction(correction);
  }
}
