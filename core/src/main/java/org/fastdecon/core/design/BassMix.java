package org.fastdecon.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.analysis.Band;
import org.fastdecon.core.room.internal.BassBands;
import org.fastdecon.core.room.internal.BassTarget;
import org.fastdecon.core.room.internal.Fades;
import org.fastdecon.core.room.internal.RoomResponse;
import org.fastdecon.core.spectral.internal.Grid;
import org.fastdecon.core.spectral.internal.HostSpectra;

/**
 * The first step of {@link BassManagement}: short filters that share each main's bass among all
 * loudspeakers, and pass the rest of its signal to that main unchanged.
 *
 * @param responses of all loudspeakers
 * @param mains the loudspeakers that have a signal
 * @param bands where each loudspeaker is used
 */
record BassMix(
    List<RoomResponse> responses, List<Integer> mains, List<Band> bands, double maxBoostDb) {
  /**
   * β for each seat, against a loudspeaker's own power. With less, the loudspeakers work against
   * each other for the sake of the seats, and harm the places between them.
   */
  private static final double BETA = 0.06;

  /** A subwoofer's shape factor is this share of a main's, as it is built for the work. */
  private static final double SUBWOOFER_COST = 0.6;

  /** No shape factor is less than this times a main's, divided by the boost that is allowed. */
  private static final double LEAST_COST = 1.5;

  /**
   * The mix ends this long after the direct sound. A longer one has peaks that use up the boost.
   */
  private static final double TAIL_SECONDS = 0.1;

  /** The mix fades in over this share of its lead, which keeps its pre-echo low. */
  private static final double RISE = 0.75;

  /** The ideal mix has died away in this time, so it does not wrap around. */
  private static final double IDEAL_SECONDS = 1;

  private static final int ROLL_OFF_ORDER = 8;

  /** No magnitude falls below this, as its inverse and its logarithm must be finite. */
  private static final double LEAST_SHARE = 1e-5;

  /** Returns loudspeakers × mains, delayed by a lead in samples. */
  FilterMatrix solve(FilterMatrix seats, int lead, Backend backend) {
    double rate = seats.sampleRate();
    BassTarget target =
        BassTarget.of(mains.stream().map(responses::get).toList(), rollOff(rate, backend));
    int longest = Math.max(seats.taps(), target.matrix().taps());
    Grid grid = Grid.holding(longest, Math.round(IDEAL_SECONDS * rate), rate);
    HostSpectra spectra = new HostSpectra(backend, grid);
    // Only the bins of the bass are solved, which are one in sixty at 48 kHz.
    Grid bass = grid.upTo(BassBands.ALONE_HZ);
    FilterMatrix ideal =
        FastDeconvolution.withTaps(bass.fftSize())
            .beta(BETA * seats.outputs())
            .loudspeakerShapes(IntStream.range(0, seats.inputs()).mapToObj(this::shape).toList())
            .target(spectra.resampled(target.matrix(), bass, 0, bass.fftSize()))
            .magnitude(BassBands::shared)
            .delay(0)
            .design(spectra.resampled(seats, bass, 0, bass.fftSize()), backend)
            .filters();
    int taps = lead + (int) (TAIL_SECONDS * rate);
    FilterMatrix shared =
        new HostSpectra(backend, bass).resampled(ideal, grid, lead - target.margin(), taps);
    double[] alone = spectra.taps(grid.sampled(hertz -> 1 - BassBands.shared(hertz)), lead, taps);
    double[] window = new double[taps];
    Arrays.setAll(
        window, tap -> Fades.rising(tap / (RISE * lead)) * Fades.rising(2.0 * (taps - tap) / taps));
    return FilterMatrix.generate(
            seats.inputs(),
            mains.size(),
            taps,
            (loudspeaker, signal, path) -> {
              double own = loudspeaker == mains.get(signal) ? 1 : 0;
              Arrays.setAll(
                  path,
                  tap -> window[tap] * (shared.tap(loudspeaker, signal, tap) + own * alone[tap]));
            })
        .withSampleRate(rate);
  }

  /**
   * The target ends where the deepest band does, with minimum phase. It then has the delay that a
   * subwoofer has there, which the lead would be too short to undo.
   */
  private double[] rollOff(double rate, Backend backend) {
    double lowHz = bands.stream().mapToDouble(Band::lowHz).min().orElseThrow();
    Grid grid = Grid.holding(1, Math.round(IDEAL_SECONDS * rate), rate);
    double[] gains =
        grid.sampled(
            hertz ->
                Math.max(LEAST_SHARE, 1 / Math.hypot(1, Math.pow(lowHz / hertz, ROLL_OFF_ORDER))));
    HostSpectra spectra = new HostSpectra(backend, grid);
    return spectra.taps(spectra.minimumPhase(gains), 0, grid.fftSize() / 2);
  }

  /**
   * A shape factor in proportion to the loudspeaker's level makes the sound the same wherever its
   * volume control stands. One that is too quiet for the boost that is allowed gets less of the
   * work.
   */
  private DoubleUnaryOperator shape(int loudspeaker) {
    double ofMains =
        mains.stream().mapToDouble(at -> responses.get(at).magnitude()).average().orElseThrow();
    double built = mains.contains(loudspeaker) ? 1 : SUBWOOFER_COST;
    double cost =
        Math.max(
            built * responses.get(loudspeaker).magnitude(),
            LEAST_COST * ofMains * Math.pow(10, -maxBoostDb / 20));
    Band band = bands.get(loudspeaker);
    DoubleUnaryOperator share = Magnitudes.bandPass(band.lowHz(), band.highHz());
    return hertz -> cost / Math.max(LEAST_SHARE, share.applyAsDouble(hertz));
  }
}
