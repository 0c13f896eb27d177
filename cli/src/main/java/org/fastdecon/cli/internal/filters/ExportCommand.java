package org.fastdecon.cli.internal.filters;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.cli.internal.common.Messages;
import org.fastdecon.formats.Exporter;
import org.fastdecon.formats.LoadedResponses;
import org.fastdecon.formats.Player;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write filters with a set-up for another player.",
    footer = {"", "Example:", "  fastdecon export xtc.wav --inputs 2 --for camilladsp -o camilla"})
public final class ExportCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(arity = "1..*", paramLabel = "FILTERS", description = "FIR filters.")
  private List<Path> files;

  @Option(
      names = "--for",
      converter = PlayerName.class,
      required = true,
      paramLabel = "PLAYER",
      description = "${COMPLETION-CANDIDATES}.")
  private Player player;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path folder;

  @Option(
      names = "--per-channel",
      description = "The channels do not mix: each filters one channel of audio.")
  private boolean perChannel;

  @Option(
      names = "--rates",
      split = ",",
      paramLabel = "HZ",
      description = "Write the same response at each of these rates, such as 44100,48000,96000.")
  private int[] rates = {};

  @Option(names = "--headroom", description = "Turn the filters down so that no steady tone clips.")
  private boolean headroom;

  @Mixin private ReadOptions reading;

  @Override
  public void run() {
    Exporter exporter = player.exporter().rates(rates);
    if (headroom) {
      exporter.headroom();
    }
    LoadedResponses filters = reading.read("filters", files);
    Player.Export export =
        perChannel ? exporter.exportPerChannel(filters, folder) : exporter.export(filters, folder);
    PrintWriter out = command.commandLine().getOut();
    export.files().forEach(file -> out.println("wrote " + file));
    export.notes().forEach(note -> out.println(Messages.withFlags(note)));
    out.println(export.usage());
  }

  /** picocli's own converter would list the constants' Java names too. */
  static final class PlayerName implements ITypeConverter<Player> {
    @Override
    public Player convert(String name) {
      return ReadOptions.named(Player.values(), name);
    }
  }
}
