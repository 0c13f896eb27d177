package org.fastdecon.formats;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.FrequencyCurve;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.text.CurveFormat;
import org.fastdecon.formats.internal.text.Sensitivity;

/** A curve that was read, with an account of what was taken from its file. */
public final class LoadedCurve {
  /** A curve that lies this high gives sound pressure: no filter or microphone has such a gain. */
  private static final double SOUND_PRESSURE_DB = 40;

  /** A plant this near to a curve of sound pressure is taken to be in the same unit. */
  private static final double SAME_UNIT_DB = 20;

  private static final double REFERENCE_HERTZ = 1000;

  /** A curve this far below its peak at 1 kHz, as a subwoofer's is, has its band elsewhere. */
  private static final double OUT_OF_BAND_DB = 30;

  private final CurveFormat.Points points;
  private final FrequencyCurve curve;

  LoadedCurve(CurveFormat.Points points) {
    this.points = points;
    this.curve = FrequencyCurve.through(points.hertz(), points.decibels());
  }

  /** Returns the curve. */
  public FrequencyCurve curve() {
    return curve;
  }

  /** Returns the choices made in reading, a line each. */
  public List<String> notes() {
    return List.copyOf(points.notes());
  }

  /**
   * Returns the curve as a target for a plant. Levels of sound pressure, such as 75 dB, that are
   * far from the plant's would ask for an enormous gain, so only their shape is taken, with 0 dB at
   * 1 kHz, and a note says so.
   */
  public LoadedCurve asTargetFor(FilterMatrix plant) {
    double energy = Arrays.stream(Envelopes.energy(plant)).sum();
    double plantDb = 10 * Math.log10(energy / plant.paths());
    return levelDb() >= SOUND_PRESSURE_DB && Math.abs(levelDb() - plantDb) > SAME_UNIT_DB
        ? shape(
            "sound pressure, as the plant's are near " + MessageText.rounded(plantDb, 0) + " dB")
        : this;
  }

  /**
   * Returns the curve as a microphone's deviation from flat; of levels of sound pressure, only the
   * shape is taken.
   */
  public LoadedCurve asCalibration() {
    return levelDb() >= SOUND_PRESSURE_DB ? shape("sound pressure") : this;
  }

  /**
   * Returns the calibrations of a plant's microphones, each {@link #asCalibration}. If their titles
   * state unequal sensitivities, each curve is raised by its own over the first one's, unless the
   * plant's headers have already set the microphones' levels.
   */
  public static List<LoadedCurve> asCalibrations(List<LoadedCurve> curves, LoadedResponses plant) {
    List<LoadedCurve> shapes = curves.stream().map(LoadedCurve::asCalibration).toList();
    List<Sensitivity> stated =
        curves.stream().flatMap(each -> each.points.sensitivity().stream()).toList();
    if (stated.isEmpty() || (stated.size() == curves.size() && Set.copyOf(stated).size() == 1)) {
      return shapes;
    }
    Sensitivity first = stated.get(0);
    if (plant.isLevelled()
        || stated.size() < curves.size()
        || stated.stream().anyMatch(each -> each.scale() != first.scale())) {
      String note =
          "the microphones' sensitivities are not used, as "
              + (plant.isLevelled()
                  ? "the plant's data offsets hold them"
                  : "their files do not all state them alike");
      return shapes.stream().map(each -> each.raised(0, note)).toList();
    }
    return IntStream.range(0, shapes.size())
        .mapToObj(
            index -> {
              double step = stated.get(index).decibels() - first.decibels();
              return step == 0
                  ? shapes.get(index)
                  : shapes
                      .get(index)
                      .raised(
                          step,
                          "raised by "
                              + MessageText.rounded(step, 2)
                              + " dB, its stated sensitivity over the first microphone's");
            })
        .toList();
  }

  private double levelDb() {
    double peak = Arrays.stream(points.decibels()).max().orElseThrow();
    double reference = 20 * Math.log10(curve.applyAsDouble(REFERENCE_HERTZ));
    return peak - reference > OUT_OF_BAND_DB ? peak : reference;
  }

  private LoadedCurve shape(String reason) {
    double level = levelDb();
    String note =
        "its levels are taken for "
            + reason
            + "; only its shape is used, "
            + MessageText.rounded(level, 2)
            + " dB lower";
    return raised(-level, note);
  }

  private LoadedCurve raised(double decibels, String note) {
    return new LoadedCurve(
        new CurveFormat.Points(
            points.hertz(),
            Arrays.stream(points.decibels()).map(value -> value + decibels).toArray(),
            points.column(),
            points.sensitivity(),
            Stream.concat(points.notes().stream(), Stream.of(note)).toList()));
  }

  /**
   * Returns what was taken, such as {@code 5 points, 20 to 20000 Hz, -6 to 6 dB, column 2 of 2}.
   */
  @Override
  public String toString() {
    return MessageText.count(points.hertz().length, "point")
        + ", "
        + range(points.hertz())
        + " Hz, "
        + range(points.decibels())
        + " dB, "
        + points.column();
  }

  private static String range(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return MessageText.rounded(range.getMin(), 2) + " to " + MessageText.rounded(range.getMax(), 2);
  }
}
