package org.fastdecon.cli.internal.filters;

import java.nio.file.Path;
import java.util.List;
import org.fastdecon.cli.internal.common.BackendOptions;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.cli.internal.common.Progress;
import org.fastdecon.core.Backend;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.Playback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "apply",
    description = "Play audio through filters. The output includes their tail.",
    footer = {
      "",
      "Examples:",
      "  fastdecon apply xtc.wav music.wav -o out.wav --bits 24",
      "  ffmpeg -i music.flac -f wav - | fastdecon apply xtc.wav - -o - --block 1024 | play -"
    })
public final class ApplyCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "FILTERS", description = "FIR filters, or an IIR design.")
  private Path filterFile;

  @Parameters(index = "1", paramLabel = "IN.wav", description = "The audio, or - for stdin.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.wav",
      description = "The result, or - for stdout.")
  private Path output;

  @Option(
      names = "--block",
      paramLabel = "N",
      description = "Work in blocks of N frames, for low latency.")
  private @Nullable Integer block;

  @Option(
      names = "--bits",
      paramLabel = "16|24|32|64",
      description = "32 (the default) and 64 are float.")
  private int bits = 32;

  @Option(
      names = "--gain",
      paramLabel = "DB",
      description = "Turn the result up, or down with a negative number.")
  private double gainDb;

  @Mixin private BackendOptions backends;
  @Mixin private ReadOptions reading;

  @Override
  public void run() {
    try (Playback playback =
        backends.whileTheDriverLoads(() -> Playback.open(filterFile, reading.reader(), input))) {
      playback.bits(bits).gainDb(gainDb);
      if (block != null) {
        playback.blockFrames(block);
      }
      playback.firFilters().ifPresent(loaded -> reading.check(List.of(filterFile), loaded));
      reading.report(
          "filters: " + playback,
          playback.firFilters().map(LoadedResponses::notes).orElse(List.of()));
      playback.firFilters().ifPresent(reading::warn);
      play(playback).forEach(warning -> Messages.warn(command, warning));
    }
  }

  private List<String> play(Playback playback) {
    try (Backend backend =
            playback.firFilters().isPresent()
                ? backends.open(playback.job())
                : backends.openReference("IIR filters run");
        Progress progress = Progress.on(command.commandLine().getErr())) {
      playback.progress(
          done -> {
            if (progress.isDue()) {
              progress.update(
                  Progress.minutes(done / playback.sampleRate()) + " played",
                  done,
                  playback.frames());
            }
          });
      return playback.writeTo(output, backend);
    }
  }
}
