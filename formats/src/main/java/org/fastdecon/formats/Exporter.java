package org.fastdecon.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.Sidecar;
import org.fastdecon.formats.internal.play.EqualizerApo;
import org.fastdecon.formats.internal.play.FfmpegScript;
import org.fastdecon.formats.internal.play.Headroom;
import org.fastdecon.formats.internal.play.PipeWire;
import org.fastdecon.formats.internal.play.RateChange;
import org.fastdecon.formats.internal.play.Rates;
import org.fastdecon.formats.internal.play.Routing;
import org.fastdecon.formats.internal.play.SetUp;
import org.fastdecon.formats.internal.play.SetUps;

/**
 * Writes filters and a set-up for a {@link Player}. Each setter changes this exporter and returns
 * it.
 *
 * <pre>{@code
 * Player.PIPEWIRE.exporter().rates(44_100, 48_000).headroom().export(filters, Path.of("set-up"));
 * }</pre>
 */
public final class Exporter {
  private static final int LEAST_RATE = 4000;
  private static final int MOST_RATE = 768_000;
  private static final double AUDIBLE_HERTZ = 20_000;

  private final Player player;
  private List<Integer> rates = List.of();
  private boolean headroom;

  Exporter(Player player) {
    this.player = player;
  }

  /**
   * Writes the same response at each of these sample rates, rather than at the filters' own. The
   * set-up switches between them where the player can.
   */
  public Exporter rates(int... hertz) {
    for (int rate : hertz) {
      Require.that(
          rate >= LEAST_RATE && rate <= MOST_RATE,
          "`rates()` must be from %d to %d Hz, not %d",
          LEAST_RATE,
          MOST_RATE,
          rate);
    }
    rates = Arrays.stream(hertz).distinct().boxed().toList();
    return this;
  }

  /** Turns all filters down alike, as far as is needed for no steady tone to clip. */
  public Exporter headroom() {
    headroom = true;
    return this;
  }

  /**
   * Writes filters and a set-up into a folder, which is made if need be. No file that the filters
   * were read from is overwritten.
   *
   * @throws org.fastdecon.core.BadInputException if neither the files nor their reader said how the
   *     channels are routed
   */
  public Player.Export export(LoadedResponses filters, Path folder) {
    if (filters.metadata().perChannel() && !filters.shapeIsGiven()) {
      return exportPerChannel(filters, folder);
    }
    int files = filters.files().size();
    int channels = filters.matrix().paths();
    // Two mono files may be a filter for each channel, or two inputs that are summed.
    Require.that(
        filters.shapeIsGiven()
            || channels == 1
            || (files == 1 ? filters.statesInputs() : channels > files),
        "%s: nothing says how the %d channels are routed; say `exportPerChannel()` if each filters one channel of audio, or `inputs(N)` for a matrix",
        MessageText.list(filters.files()),
        channels);
    return write(new Routing(filters.matrix(), false), filters, folder);
  }

  /** Like {@link #export}, for channels that do not mix: each filters one channel of audio. */
  public Player.Export exportPerChannel(LoadedResponses filters, Path folder) {
    Require.that(!filters.shapeIsGiven(), "`exportPerChannel()` excludes `inputs()` and `order()`");
    return write(Routing.diagonal(filters.matrix()), filters, folder);
  }

  private Player.Export write(Routing given, LoadedResponses read, Path folder) {
    List<String> notes = new ArrayList<>();
    FilterMatrix filters = given.scaledDb(gainDb(given.filters(), notes)).filters();
    List<RateChange> changes = atEachRate(filters, notes);
    Rates all =
        new Rates(
            changes.stream().map(each -> new Routing(each.filters(), given.perChannel())).toList(),
            !rates.isEmpty());
    SetUp setUp = setUp(all, folder);
    ResponseWriter writer =
        Responses.writer()
            .order(player.order())
            .metadata(metadata(read, setUp).withPerChannel(given.perChannel()));
    AtomicFile.createFolder(folder);
    setUp.filterFiles().keySet().forEach(name -> writer.check(folder.resolve(name), read.files()));
    setUp.texts().keySet().forEach(name -> AtomicFile.check(folder.resolve(name), read.files()));
    setUp.filterFiles().forEach((name, each) -> writer.write(each, folder.resolve(name)));
    setUp.texts().forEach((name, text) -> AtomicFile.writeString(folder.resolve(name), text));
    Stream<Path> filterFiles =
        setUp.filterFiles().keySet().stream()
            .map(folder::resolve)
            .flatMap(file -> Stream.of(file, Sidecar.of(file)).filter(Files::exists));
    if (given.isOneFilter() && (player == Player.BRUTEFIR || player == Player.JCONVOLVER)) {
      notes.add(
          "this set-up has one channel; for more, name the filter's file once for each and say `exportPerChannel()`");
    }
    return new Player.Export(
        Stream.concat(filterFiles, setUp.texts().keySet().stream().map(folder::resolve)).toList(),
        notes,
        "to play " + given + ": " + player.usage(all.inNames() ? "-RATE" : ""));
  }

  private double gainDb(FilterMatrix filters, List<String> notes) {
    double neededDb = Headroom.neededDb(filters);
    String needed = MessageText.exact(neededDb) + " dB of headroom";
    if (neededDb == 0) {
      notes.add("the filters need no headroom");
    } else if (headroom) {
      notes.add("the filters include " + needed);
    } else {
      notes.add("the filters need " + needed + ", or loud music clips; `headroom()` includes it");
    }
    return headroom ? -neededDb : 0;
  }

  /** Returns the filters' own rate first, if it is among them. */
  private List<RateChange> atEachRate(FilterMatrix filters, List<String> notes) {
    if (rates.isEmpty()) {
      return List.of(new RateChange(filters, 0));
    }
    double own = filters.sampleRate();
    List<RateChange> changes =
        rates.stream()
            .sorted(Comparator.comparing(rate -> rate != own))
            .map(rate -> RateChange.of(filters, rate))
            .toList();
    double seconds =
        changes.stream()
            .mapToDouble(each -> each.addedDelay() / each.filters().sampleRate())
            .max()
            .orElse(0);
    if (seconds > 0) {
      notes.add("other rates add up to " + MessageText.rounded(1000 * seconds, 2) + " ms of delay");
    }
    if (own / 2 < AUDIBLE_HERTZ && rates.stream().anyMatch(rate -> rate > own)) {
      notes.add(
          "at every rate, the filters pass nothing above " + MessageText.exact(own / 2) + " Hz");
    }
    return changes;
  }

  private SetUp setUp(Rates all, Path folder) {
    return switch (player) {
      case CAMILLADSP -> SetUps.camillaDsp(all);
      case BRUTEFIR -> SetUps.bruteFir(all);
      case EQUALIZER_APO -> EqualizerApo.setUp(all);
      case JCONVOLVER -> SetUps.jconvolver(all);
      case FFMPEG -> FfmpegScript.setUp(all);
      case PIPEWIRE -> PipeWire.setUp(all, folder);
      case HESUVI, WAV_BY_INPUT, WAV_BY_OUTPUT ->
          new SetUp(
              Map.of(), all.fileForEachRate(player.order() + "-filters.wav", Routing::filters));
    };
  }

  /** A design's own metadata goes with a bare WAV file, while it still describes the samples. */
  private FilterMetadata metadata(LoadedResponses read, SetUp setUp) {
    return setUp.texts().isEmpty() && rates.isEmpty() && !headroom
        ? read.metadata()
        : FilterMetadata.empty();
  }
}
