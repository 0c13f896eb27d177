package org.fastdecon.cli.filters;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Blocks;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.formats.Recordings;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;

/** Plays audio through a set-up on a PipeWire daemon that belongs to the test. */
final class PrivatePipeWire {
  private static final Path SCRIPT = Path.of("../cli/src/test/resources/play-in-pipewire.sh");

  private PrivatePipeWire() {}

  /**
   * Returns what was played, lined up with what is expected.
   *
   * @param mode {@code own} or {@code drop-in}, as the script explains
   */
  static FilterMatrix play(Path setUp, String mode, FilterMatrix audio, FilterMatrix expected) {
    Prerequisites.program("pipewire");
    Path folder = requireNonNull(setUp.getParent());
    int rate = (int) audio.sampleRate();
    int length = expected.taps() + 3 * rate;
    double[][] padded =
        Stream.of(Blocks.channels(Blocks.delayed(audio, 2 * rate)))
            .map(channel -> Arrays.copyOf(channel, length))
            .toArray(double[][]::new);
    Recordings.write(
        FilterMatrix.wrap(1, padded).withSampleRate(rate), folder.resolve("padded.wav"));
    Processes.succeed(
        folder,
        "bash",
        SCRIPT.toAbsolutePath(),
        setUp,
        mode,
        rate,
        "padded.wav",
        audio.paths(),
        "played.wav",
        expected.paths());
    FilterMatrix played = Recordings.read(folder.resolve("played.wav"));
    return Blocks.delayed(played, Envelopes.peak(expected) - Envelopes.peak(played));
  }
}
