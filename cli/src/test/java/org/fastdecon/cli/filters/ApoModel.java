package org.fastdecon.cli.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.TestMatrices;

/** Follows the lines of a set-up for Equalizer APO, which itself runs only on Windows. */
final class ApoModel {
  private final FilterMatrix audio;
  private final Map<String, double[]> channels = new HashMap<>();

  private ApoModel(FilterMatrix audio) {
    this.audio = audio;
    for (int channel = 0; channel < audio.paths(); channel++) {
      channels.put(Integer.toString(channel + 1), audio.path(channel, 0));
    }
  }

  /** Returns what leaves a device with the audio's rate and channels. */
  static FilterMatrix play(Path folder, FilterMatrix audio) throws IOException {
    return new ApoModel(audio).follow(folder);
  }

  private FilterMatrix follow(Path folder) throws IOException {
    Deque<Boolean> conditions = new ArrayDeque<>();
    List<String> selected = List.of();
    for (String line : Files.readAllLines(folder.resolve("equalizer-apo.txt"))) {
      List<String> words = List.of(line.split(" "));
      if (words.get(0).equals("If:")) {
        double value = words.get(1).equals("sampleRate") ? audio.sampleRate() : audio.paths();
        conditions.push(words.get(2).equals("==") == (value == Double.parseDouble(words.get(3))));
      } else if (words.get(0).equals("EndIf:")) {
        conditions.pop();
      } else if (!conditions.contains(false)) {
        switch (words.get(0)) {
          case "Channel:" ->
              selected =
                  words.get(1).equals("all")
                      ? List.copyOf(channels.keySet())
                      : List.of(words.get(1));
          case "Convolution:" -> convolve(selected, Responses.read(folder.resolve(words.get(1))));
          case "Copy:" -> copy(words.subList(1, words.size()));
          default -> assertThat(line).startsWith("#");
        }
      }
    }
    assertThat(conditions).isEmpty();
    return FilterMatrix.ofChannels(
        1,
        IntStream.rangeClosed(1, audio.paths())
            .mapToObj(number -> channel(Integer.toString(number)))
            .toList());
  }

  private void convolve(List<String> selected, FilterMatrix filter) {
    assertThat(filter.sampleRate()).isEqualTo(audio.sampleRate());
    for (String name : selected) {
      channels.put(name, TestMatrices.convolved(filter, FilterMatrix.of(channel(name))).path(0, 0));
    }
  }

  private void copy(List<String> assignments) {
    Map<String, double[]> assigned = new HashMap<>();
    for (String assignment : assignments) {
      List<String> names = List.of(assignment.split("[=+]"));
      List<double[]> terms =
          names.stream()
              .skip(1)
              .map(name -> name.equals("0") ? new double[1] : channel(name))
              .toList();
      FilterMatrix ones =
          FilterMatrix.generate(1, terms.size(), 1, (output, input, taps) -> taps[0] = 1);
      assigned.put(
          names.get(0), TestMatrices.convolved(ones, FilterMatrix.ofChannels(1, terms)).path(0, 0));
    }
    channels.putAll(assigned);
  }

  private double[] channel(String name) {
    assertThat(channels).containsKey(name);
    return channels.getOrDefault(name, new double[0]);
  }
}
