package org.fastdecon.core.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.design.internal.Length;
import org.fastdecon.core.internal.Envelopes;

/** Designs for channels that do not mix, as in room correction or headphones. */
public final class PerChannel {
  private PerChannel() {}

  /**
   * Inverts each path of the plant by itself. The result is a column with a filter for each, and
   * all have one length and one delay. Where every channel has the same method, {@link
   * FirMethod#perChannel} is shorter to write.
   *
   * <p>Methods with a given length and no given delay share one delay, so that they keep their
   * length. In all other cases, and where the channels arrive half a length apart or more, each
   * channel gets its own delay and the filters are padded with zeros to line them up.
   *
   * @param methods gives the method for a channel, counted from 0 in file order
   */
  public static Design design(
      FilterMatrix plant, IntFunction<? extends FirMethod<?>> methods, Backend backend) {
    List<FirMethod<?>> chosen = new ArrayList<>();
    for (int channel = 0; channel < plant.paths(); channel++) {
      chosen.add(methods.apply(channel));
    }
    UnaryOperator<FirMethod<?>> aligned = withSharedDelay(plant);
    List<Design> designs =
        IntStream.range(0, plant.paths())
            .mapToObj(
                channel -> designOne(plant, channel, aligned.apply(chosen.get(channel)), backend))
            .toList();
    // By the latency, as a minimum-phase filter leaves its own channel's onset on top of its delay.
    int latency = designs.stream().mapToInt(Design::latency).max().orElseThrow();
    boolean keepsOnset = chosen.stream().allMatch(method -> method.options.target().minimumPhase());
    int delay = keepsOnset ? latency - Envelopes.onset(plant) : latency;
    FilterMatrix filters = padded(designs, latency).withSampleRate(plant.sampleRate());
    boolean overlong =
        chosen.stream()
            .map(method -> method.options.length())
            .allMatch(length -> length.hasTaps() && length.taps() < filters.taps());
    Design joined =
        new Design(
            filters,
            delay,
            designs.stream().mapToDouble(Design::beta).max().orElseThrow(),
            () -> warnings(designs, overlong, filters.taps()),
            designs.stream()
                .flatMap(design -> design.convergence().stream())
                .reduce(Convergence::plus)
                .orElse(null));
    Design whole = new Design(joined, latency, sharedSettings(designs));
    if (designs.stream().anyMatch(design -> design.levels().isEmpty())) {
      return whole;
    }
    List<FilterLevels> levels =
        designs.stream()
            .map(design -> design.levels().orElseThrow().delayed(latency - design.latency()))
            .toList();
    return whole.measured(FilterLevels.largest(filters, levels), List.of());
  }

  private static UnaryOperator<FirMethod<?>> withSharedDelay(FilterMatrix plant) {
    int onset = Envelopes.onset(plant);
    int spread =
        IntStream.range(0, plant.paths())
            .map(channel -> Math.abs(Envelopes.onset(channel(plant, channel)) - onset))
            .max()
            .orElseThrow();
    return method -> {
      Length length = method.options.length();
      boolean shares =
          length.hasTaps()
              && !length.hasDelay()
              && !method.options.target().minimumPhase()
              && spread < length.taps() / 2;
      return shares ? method.delay(length.taps() / 2 + onset) : method;
    };
  }

  /** Returns the filters as one column, each moved so that it has the given latency. */
  private static FilterMatrix padded(List<Design> designs, int latency) {
    int taps =
        designs.stream()
            .mapToInt(design -> design.filters().taps() + latency - design.latency())
            .max()
            .orElseThrow();
    return FilterMatrix.generate(
        designs.size(),
        1,
        taps,
        (channel, input, path) -> {
          Design design = designs.get(channel);
          design
              .filters()
              .view(0, 0)
              .get(path, latency - design.latency(), design.filters().taps());
        });
  }

  private static List<String> warnings(List<Design> designs, boolean overlong, int taps) {
    List<String> warnings = new ArrayList<>();
    for (int channel = 0; channel < designs.size(); channel++) {
      for (String warning : designs.get(channel).warnings()) {
        warnings.add("channel " + (channel + 1) + ": " + warning);
      }
    }
    if (overlong) {
      warnings.add(
          "the channels need different delays, so the filters are padded to " + taps + " taps");
    }
    return List.copyOf(warnings);
  }

  private static Map<String, String> sharedSettings(List<Design> designs) {
    Map<String, String> settings = new LinkedHashMap<>(designs.get(0).settings());
    designs.forEach(design -> settings.entrySet().retainAll(design.settings().entrySet()));
    settings.put("per-channel", "true");
    return settings;
  }

  private static Design designOne(
      FilterMatrix plant, int channel, FirMethod<?> method, Backend backend) {
    try {
      return method.design(channel(plant, channel), backend);
    } catch (BadInputException refusal) {
      throw plant.paths() == 1
          ? refusal
          : new BadInputException(
              "channel " + (channel + 1) + ": " + refusal.getMessage(), refusal);
    }
  }

  /** Returns one path of a matrix, counted from 0 in file order. */
  public static FilterMatrix channel(FilterMatrix matrix, int channel) {
    return FilterMatrix.of(matrix.path(matrix.outputOf(channel), matrix.inputOf(channel)))
        .withSampleRate(matrix.sampleRate());
  }

  /** Returns the square matrix that has the paths of another on its diagonal. */
  public static FilterMatrix diagonal(FilterMatrix channels) {
    return FilterMatrix.generate(
            channels.paths(),
            channels.paths(),
            channels.taps(),
            (output, input, taps) -> {
              if (output == input) {
                channels.view(channels.outputOf(input), channels.inputOf(input)).get(taps);
              }
            })
        .withSampleRate(channels.sampleRate());
  }
}
