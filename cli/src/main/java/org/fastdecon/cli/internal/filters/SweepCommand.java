package org.fastdecon.cli.internal.filters;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.measure.Sweep;
import org.fastdecon.formats.Recordings;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fastdecon sweep}. */
@Command(
    name = "sweep",
    description = "Write a sweep to play and record, with markers for its timing.",
    footer = {
      "",
      "Example:",
      "  fastdecon sweep -o sweep.wav",
      "  arecord -D plughw:1 -f S32_LE -r 48000 -d 17 recording.wav & aplay sweep.wav; wait",
      "  fastdecon deconvolve sweep.wav recording.wav -o response.wav"
    })
public final class SweepCommand implements Runnable {
  @Spec private CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "SWEEP.wav",
      description = "The file to play.")
  private Path output;

  @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate (default: 48000).")
  private @Nullable Integer rate;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of each loudspeaker's sweep (default: 10).")
  private @Nullable Double seconds;

  @Option(
      names = "--loudspeakers",
      paramLabel = "N",
      description = "Write N channels that play in turn, so that one recording holds them all.")
  private @Nullable Integer loudspeakers;

  @Option(
      names = "--level",
      paramLabel = "DB",
      description = "The peak against full scale (default: -12).")
  private @Nullable Double level;

  @Override
  public void run() {
    Sweep sweep = Sweep.standard();
    if (rate != null) {
      sweep.sampleRate(rate);
    }
    if (seconds != null) {
      sweep.seconds(seconds);
    }
    if (loudspeakers != null) {
      sweep.loudspeakers(loudspeakers);
    }
    if (level != null) {
      sweep.levelDb(level);
    }
    FilterMatrix signal = sweep.signal();
    Recordings.write(signal, output);
    boolean piped = output.toString().equals("-");
    PrintWriter out = piped ? command.commandLine().getErr() : command.commandLine().getOut();
    out.println(
        ("wrote " + output + ": " + Text.count(signal.paths(), "channel"))
            + (" at " + Math.round(signal.sampleRate()) + " Hz; record all its ")
            + Text.seconds(signal.taps() / signal.sampleRate()));
  }
}
