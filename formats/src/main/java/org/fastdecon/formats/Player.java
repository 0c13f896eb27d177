package org.fastdecon.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * The programs for which filters can be exported.
 *
 * <pre>{@code
 * LoadedResponses filters = Responses.reader().read(List.of(Path.of("xtc.wav")));
 * Player.CAMILLADSP.export(filters, Path.of("camilla"));
 * }</pre>
 */
public enum Player {
  /** CamillaDSP 4. */
  CAMILLADSP("set your devices in it, then run: camilladsp camilladsp.yml"),
  /** BruteFIR. */
  BRUTEFIR(
      "in that folder, with raw float32: brutefir -nodefault brutefir%s.conf < in.raw > out.raw"),
  /** Equalizer APO. */
  EQUALIZER_APO(
      "add an Include: line for it to config.txt, and set the device to a rate that the filters have"),
  /** jconvolver and fconvolver. */
  JCONVOLVER(
      "in that folder: jconvolver jconvolver%s.conf, or fconvolver jconvolver%<s.conf IN.wav OUT.wav"),
  /** A shell script that runs ffmpeg. */
  FFMPEG("sh ffmpeg.sh IN OUT.wav"),
  /** HeSuVi, which takes one file of 2×7 filters in {@link ChannelOrder#HESUVI}. */
  HESUVI("copy it into HeSuVi's hrir folder, and set the device to the filters' rate"),
  /** Any convolver that takes one WAV file in {@link ChannelOrder#BY_INPUT}. */
  WAV_BY_INPUT("load it in a convolver that takes the order L→L, L→R, R→L, R→R"),
  /** Any convolver that takes one WAV file in {@link ChannelOrder#BY_OUTPUT}. */
  WAV_BY_OUTPUT("load it in a convolver that takes the order L→L, R→L, L→R, R→R"),
  /** A sink for PipeWire's filter-chain. */
  PIPEWIRE("in that folder: pipewire -c \"$PWD/pipewire.conf\", and play to the sink fastdecon");

  /** What an export has written. */
  public static final class Export {
    private final List<Path> files;
    private final List<String> notes;
    private final String usage;

    Export(List<Path> files, List<String> notes, String usage) {
      this.notes = List.copyOf(notes);
      this.files = List.copyOf(files);
      this.usage = usage;
    }

    /** Returns the files: the filters, and then the set-up that names them. */
    public List<Path> files() {
      return files;
    }

    /** Returns what to know before playing them, such as the headroom that they need. */
    public List<String> notes() {
      return notes;
    }

    /** Returns a line that says how to play them. */
    public String usage() {
      return usage;
    }
  }

  private final String usage;

  Player(String usage) {
    this.usage = usage;
  }

  /** Returns an exporter for this player, which can add other rates and headroom. */
  public Exporter exporter() {
    return new Exporter(this);
  }

  /** Does {@link Exporter#export} with the filters as they are. */
  public Export export(LoadedResponses filters, Path folder) {
    return exporter().export(filters, folder);
  }

  /** Does {@link Exporter#exportPerChannel} with the filters as they are. */
  public Export exportPerChannel(LoadedResponses filters, Path folder) {
    return exporter().exportPerChannel(filters, folder);
  }

  ChannelOrder order() {
    return switch (this) {
      case HESUVI -> ChannelOrder.HESUVI;
      case WAV_BY_OUTPUT -> ChannelOrder.BY_OUTPUT;
      default -> ChannelOrder.BY_INPUT;
    };
  }

  /** Says how to play a set-up whose name has a suffix for its rate. */
  String usage(String suffix) {
    return usage.formatted(suffix);
  }

  /** Returns the name in lower case, such as {@code equalizer-apo}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
