package org.fastdecon.results.internal.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.analysis.HeardPath;
import org.fastdecon.core.analysis.Listening;
import org.fastdecon.core.spectral.internal.Passband;

/** How far the uncorrected loudspeakers of each signal reach, which is as far as it is judged. */
final class Reach {
  private final Setup setup;
  private final List<Band> passbands;

  /** Finds the passbands in the plant as it was measured. */
  Reach(Setup setup, FilterMatrix plant) {
    this.setup = setup;
    Wiring wiring = setup.wiring();
    if (wiring == Wiring.MATRIX) {
      passbands = Collections.nCopies(setup.signals(), passband(plant));
    } else {
      List<Band> each =
          IntStream.range(0, wiring.mixes() ? plant.inputs() : setup.signals())
              .mapToObj(at -> passband(wiring.part(plant, at)))
              .toList();
      passbands = wiring.mixes() ? withSharedLoudspeakers(each) : each;
    }
  }

  private Band passband(FilterMatrix responses) {
    Passband passband = Passband.of(responses, setup.shape(), setup.backend());
    return new Band(passband.lowHz(), Math.nextUp(passband.highHz()));
  }

  /** A signal reaches as far as its main and the loudspeakers that are no signal's main. */
  private List<Band> withSharedLoudspeakers(List<Band> loudspeakers) {
    List<Integer> mains = Arrays.stream(Wiring.mains(setup.filters())).boxed().toList();
    List<Band> shared =
        IntStream.range(0, loudspeakers.size())
            .filter(at -> !mains.contains(at))
            .mapToObj(loudspeakers::get)
            .toList();
    return mains.stream()
        .map(main -> shared.stream().reduce(loudspeakers.get(main), Reach::spanning))
        .toList();
  }

  private static Band spanning(Band first, Band second) {
    return new Band(
        Math.min(first.lowHz(), second.lowHz()), Math.max(first.highHz(), second.highHz()));
  }

  Band passband(int signal) {
    return passbands.get(signal);
  }

  String inWords() {
    Band widest = passbands.stream().reduce(Reach::spanning).orElseThrow();
    return "The loudspeakers reach "
        + Range.inWords(widest)
        + ", and the bass and the treble are judged that far.";
  }

  /** Returns the part of a range in which a signal is judged. */
  Optional<Band> of(int signal, Range range) {
    return range
        .within(passband(signal))
        .flatMap(band -> Range.overlap(band, setup.bandOr(Band.ALL)));
  }

  /** Tells whether most of a signal's passband lies in the bass. */
  boolean isSubwoofer(int signal) {
    Band band = passband(signal);
    return Math.sqrt(band.lowHz() * band.highHz()) < HeardPath.BASS.highHz();
  }

  /** Returns the band of a signal's unevenness. The usual one is mostly noise for a subwoofer. */
  Band forUnevenness(int signal) {
    return setup.bandOr(isSubwoofer(signal) ? passband(signal) : Listening.UNEVENNESS_BAND);
  }
}
