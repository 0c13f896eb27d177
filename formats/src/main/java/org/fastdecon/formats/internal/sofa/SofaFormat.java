package org.fastdecon.formats.internal.sofa;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.FileLimits;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.Hdf5;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.MessageText;
import org.fastdecon.formats.internal.common.ParsedFile;

/** SOFA's impulse responses: receivers are the outputs, and sources or emitters the inputs. */
public final class SofaFormat {
  /** A source is to one side if it is this far from the plane between the ears. */
  private static final double SIDEWAYS_DEGREES = 15;

  /** One ear is the louder if it leads by this much. */
  private static final double LOUDER_DB = 1;

  private final Group file;
  private final SofaSettings settings;
  private final String convention;
  private final Dataset responses;
  private final int measurements;
  private final int receivers;
  private final int taps;
  private final int emitters;

  /** Whether the axes are M, R, E, N rather than M, R, N, E. */
  private final boolean tapsLast;

  private SofaFormat(Group file, SofaSettings settings) {
    this.file = file;
    this.settings = settings;
    convention = Hdf5.text(file, "SOFAConventions");
    Require.that(!convention.isEmpty(), "is HDF5, but neither SOFA nor MAT");
    Require.that(
        file.getChildren().containsKey("Data.IR"),
        "SOFA's %s holds no impulse responses (Data.IR)",
        MessageText.quoted(convention));
    responses = (Dataset) file.getChild("Data.IR");
    int[] shape = responses.getDimensions();
    Require.that(
        shape.length == 3 || shape.length == 4,
        "Data.IR is %s, but must have 3 or 4 axes",
        MessageText.shape(shape));
    FileLimits.elements(shape);
    tapsLast =
        shape.length == 4
            && (convention.equals("MultiSpeakerBRIR")
                || Hdf5.text(file, "DataType").equals("FIRE"));
    measurements = shape[0];
    receivers = shape[1];
    taps = shape[tapsLast ? 3 : 2];
    emitters = shape.length == 3 ? 1 : shape[tapsLast ? 2 : 3];
  }

  public static ParsedFile read(InputFile file, SofaSettings settings) {
    return Hdf5.read(file, hdf -> new SofaFormat(hdf, settings).read());
  }

  private ParsedFile read() {
    boolean freeField = convention.contains("FreeField");
    SofaGeometry geometry = new SofaGeometry(file, freeField);
    List<Loudspeaker> offered = offered(geometry);
    if (convention.contains("Headphone")) {
      return headphones(offered);
    }
    LoudspeakerChoice choice = new LoudspeakerChoice(settings, freeField, emitters > 1);
    List<Loudspeaker> sources = choice.choose(offered);
    ParsedFile parsed = responsesOf(sources);
    parsed.notes.add("took " + MessageText.list(sources.stream().map(choice::describe).toList()));
    parsed.notes.addAll(geometry.notes);
    parsed.notes.addAll(choice.notes);
    parsed.warnings.addAll(choice.warnings);
    List<String> swapped =
        IntStream.range(0, receivers == 2 ? sources.size() : 0)
            .filter(
                index ->
                    isLouderAtFarEar(
                        sources.get(index),
                        parsed.channels.get(2 * index),
                        parsed.channels.get(2 * index + 1)))
            .mapToObj(index -> choice.describe(sources.get(index)))
            .toList();
    if (!swapped.isEmpty()) {
      parsed.warnings.add(
          "its levels contradict its labels, so left and right may be swapped: the receiver on the far side is the louder for "
              + MessageText.list(swapped));
    }
    return parsed;
  }

  /** Each side of a headphone reaches only its own ear, and the measurements are repeats. */
  private ParsedFile headphones(List<Loudspeaker> repeats) {
    Require.that(
        settings.sources().isEmpty() && settings.measurements().size() <= 1 && emitters == 1,
        "holds %s of headphones, which have no directions; pick one, as in `measurements(1)`",
        MessageText.count(measurements, "measurement"));
    ParsedFile parsed = responsesOf(repeats.subList(0, 1));
    parsed.metadata = Map.of(FilterHeader.PER_CHANNEL, "true");
    parsed.notes.add(
        "holds "
            + MessageText.count(measurements, "repeat")
            + " of headphones, whose channels do not mix; took measurement "
            + (repeats.get(0).measurement() + 1)
            + (measurements > 1 ? ", and `measurements()` picks another" : ""));
    return parsed;
  }

  private List<Loudspeaker> offered(SofaGeometry geometry) {
    for (int number : settings.measurements()) {
      Require.that(
          number >= 1 && number <= measurements,
          "has measurements 1 to %d, not %d",
          measurements,
          number);
    }
    Require.that(
        emitters == 1 || settings.measurements().size() <= 1,
        "its loudspeakers are emitters, so `measurements()` takes one position of the listener");
    List<Integer> numbers =
        settings.measurements().isEmpty()
            ? IntStream.rangeClosed(1, measurements).boxed().toList()
            : settings.measurements();
    IntToDoubleFunction rates = sampleRates();
    List<Loudspeaker> offered = new ArrayList<>();
    for (int number : numbers) {
      for (int emitter = 0; emitter < emitters; emitter++) {
        offered.add(geometry.loudspeaker(number - 1, emitter, rates.applyAsDouble(number - 1)));
      }
    }
    return offered;
  }

  /** Data.SamplingRate has one entry for all measurements, or one for each. */
  private IntToDoubleFunction sampleRates() {
    if (!(file.getChild("Data.SamplingRate") instanceof Dataset stored)) {
      return measurement -> 0;
    }
    IntToDoubleFunction rates = Hdf5.numbers(stored);
    int count = FileLimits.elements(stored.getDimensions());
    return measurement -> rates.applyAsDouble(measurement % count);
  }

  private ParsedFile responsesOf(List<Loudspeaker> sources) {
    IntToDoubleFunction samples = Hdf5.numbers(responses);
    List<double[]> channels = new ArrayList<>();
    for (Loudspeaker source : sources) {
      for (int receiver = 0; receiver < receivers; receiver++) {
        int first =
            (source.measurement() * receivers + receiver) * taps * emitters
                + source.emitter() * (tapsLast ? taps : 1);
        channels.add(
            IntStream.range(0, taps)
                .mapToDouble(tap -> samples.applyAsDouble(first + tap * (tapsLast ? 1 : emitters)))
                .toArray());
      }
    }
    ParsedFile parsed = new ParsedFile("SOFA, " + MessageText.printable(convention), channels);
    parsed.inputs = sources.size();
    parsed.sampleRate = sources.get(0).sampleRate();
    readDelays(sources, parsed.delays);
    return parsed;
  }

  /** Data.Delay has the axes M, R and perhaps E, of which any may have one entry for all. */
  private void readDelays(List<Loudspeaker> sources, double[] delays) {
    if (file.getChild("Data.Delay") instanceof Dataset stored) {
      int[] shape = Arrays.copyOf(stored.getDimensions(), 3);
      Arrays.setAll(shape, axis -> Math.max(1, shape[axis]));
      IntToDoubleFunction values = Hdf5.numbers(stored);
      for (int channel = 0; channel < delays.length; channel++) {
        Loudspeaker source = sources.get(channel / receivers);
        int row = source.measurement() % shape[0] * shape[1] + channel % receivers % shape[1];
        delays[channel] = values.applyAsDouble(row * shape[2] + source.emitter() % shape[2]);
        Require.that(Double.isFinite(delays[channel]), "Data.Delay holds %s", delays[channel]);
      }
    }
  }

  /** A source to the left should be louder at the left ear, which is the first receiver. */
  private static boolean isLouderAtFarEar(Loudspeaker source, double[] first, double[] second) {
    double leftward = source.bearing().unit().y();
    double louderLeftDb = 10 * Math.log10(energy(first) / energy(second));
    return Math.abs(leftward) > Math.sin(Math.toRadians(SIDEWAYS_DEGREES))
        && Math.signum(leftward) * louderLeftDb < -LOUDER_DB;
  }

  private static double energy(double[] samples) {
    return Arrays.stream(samples).map(sample -> sample * sample).sum();
  }
}
