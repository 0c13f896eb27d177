package org.fastdecon.cli.internal.filters;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fastdecon.cli.internal.common.BackendOptions;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Job;
import org.fastdecon.core.Precision;
import org.fastdecon.core.internal.Operations;
import org.fastdecon.core.measure.Deconvolution;
import org.fastdecon.core.measure.MeasuredPlant;
import org.fastdecon.formats.Recordings;
import org.fastdecon.formats.Responses;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.results.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fastdecon deconvolve}. */
@Command(
    name = "deconvolve",
    description = "Turn recordings of a sweep into impulse responses, at their true level.",
    footer = {
      "",
      "Examples:",
      "  fastdecon deconvolve sweep.wav recording.wav --loopback 2 -o left.wav",
      "  fastdecon deconvolve sweep.wav seat-1.wav seat-2.wav seat-3.wav -o room.wav"
    })
public final class DeconvolveCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "SWEEP",
      description = "The WAV file that was played, from 'fastdecon sweep' or another tool.")
  private Path sweepFile;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "RECORDING",
      description = "WAV files with a channel for each microphone; each adds its microphones.")
  private List<Path> recordings;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The responses: .wav, .txt, .csv, .npy or raw.")
  private Path output;

  @Option(
      names = "--loopback",
      paramLabel = "CHANNEL",
      description = "The channel, from 1, that recorded the first output through a cable.")
  private @Nullable Integer loopback;

  @Mixin private BackendOptions backends;

  @Override
  public void run() {
    List<Path> inputs = Stream.concat(Stream.of(sweepFile), recordings.stream()).toList();
    Responses.writer().check(output, inputs);
    FilterMatrix sweep = Recordings.read(sweepFile);
    Deconvolution deconvolution = InputFile.blaming(sweepFile, () -> Deconvolution.of(sweep));
    if (loopback != null) {
      deconvolution.loopback(loopback - 1);
    }
    long bytes = recordings.stream().mapToLong(file -> file.toFile().length()).sum();
    List<MeasuredPlant> measurements = new ArrayList<>();
    try (Backend backend = backends.open(Job.of(Precision.DOUBLE, Operations.onFiles(bytes)))) {
      for (Path file : recordings) {
        FilterMatrix recording = Recordings.read(file);
        MeasuredPlant measured =
            InputFile.blaming(file, () -> deconvolution.run(recording, backend));
        report(file, measured);
        measurements.add(measured);
      }
    }
    FilterMatrix plant = MeasuredPlant.join(measurements);
    Responses.write(plant, output);
    PrintWriter out = command.commandLine().getOut();
    if (recordings.size() > 1 && loopback == null) {
      out.println("with no loop-back, the recordings are lined up by their first sound");
    }
    out.println("wrote " + output + ": " + plant);
  }

  private void report(Path file, MeasuredPlant measured) {
    PrintWriter out = command.commandLine().getOut();
    String name = Text.printable(file.toString());
    out.println(name + ": " + drift(measured));
    measured.notes().forEach(note -> out.println("  " + note));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "channel", "loudspeaker", "noise", "distortion"));
    for (MeasuredPlant.Quality each : measured.qualities()) {
      rows.add(
          List.of(
              "",
              Integer.toString(each.channel() + 1),
              Integer.toString(each.loudspeaker() + 1),
              Text.decibels(each.noiseDb()),
              Text.decibels(each.distortionDb())));
    }
    out.print(Text.columns(rows));
    out.flush();
    measured.warnings().forEach(warning -> Messages.warn(command, name + ": " + warning));
  }

  private static String drift(MeasuredPlant measured) {
    return measured.driftPpm().isEmpty()
        ? "drift unknown, as that needs markers or a loop-back"
        : String.format(
            Locale.ROOT,
            "drift %.1f ppm, corrected",
            Math.rint(10 * measured.driftPpm().getAsDouble()) / 10 + 0.0);
  }
}
