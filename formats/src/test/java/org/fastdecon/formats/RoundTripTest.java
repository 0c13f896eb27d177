package org.fastdecon.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.testing.TestMatrices;

class RoundTripTest {
  private Path folder;

  @BeforeProperty
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("round-trip");
  }

  @AfterProperty
  void deleteFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  @Provide
  Arbitrary<String> extensions() {
    return Arbitraries.of("wav", "txt", "csv", "npy", "pcm", "dbl");
  }

  @Property(seed = "1", tries = 200)
  void whatIsWrittenIsRead(
      @ForAll("extensions") String extension,
      @ForAll @IntRange(min = 1, max = 4) int outputs,
      @ForAll @IntRange(min = 1, max = 3) int inputs,
      @ForAll @IntRange(min = 1, max = 40) int taps,
      @ForAll long seed,
      @ForAll boolean doubles) {
    FilterMatrix filters = TestMatrices.noise(outputs, inputs, taps, seed).withSampleRate(44_100);
    FilterMetadata metadata =
        FilterMetadata.empty().withDelay(taps / 2.0).with("note", " a, b; \"c\"\n100% ");
    Path file = folder.resolve("filters." + extension);

    Responses.writer()
        .bits(doubles || extension.equals("dbl") ? 64 : 32)
        .metadata(metadata)
        .write(filters, file);
    LoadedResponses read = Responses.reader().read(List.of(file));

    // Text holds the shortest digits that give the float back, which are not the double's.
    assertThat(TestMatrices.error(filters, read.matrix()))
        .isLessThanOrEqualTo(!doubles && extension.matches("txt|csv") ? 0x1p-24 : 0);
    assertThat(read.matrix()).hasToString(filters.toString());
    assertThat(read.metadata()).isEqualTo(metadata);
  }

  @Property(seed = "2", tries = 1500)
  void damageGivesAnAnswerOrAClearError(@ForAll("extensions") String extension, @ForAll long seed)
      throws IOException {
    Path file = folder.resolve("filters." + extension);
    Responses.write(TestMatrices.noise(2, 2, 9, 1), file);

    Damage.assertAnswerOrClearError(Files.readAllBytes(file), seed, file, Responses::read);
  }

  @Property(seed = "3", tries = 1500)
  void soDoesDamageToTextOfOthers(@ForAll @IntRange(min = 0, max = 2) int kind, @ForAll long seed)
      throws IOException {
    String text =
        List.of(
                TextFilesTest.rew(-0.01, "1.0\n0.5\n-0.25"),
                "time (ms);left\n0;1,5\n0,125;2\n0,25;3\n",
                "Hz,dB\n20,1.5\n1000,0\n")
            .get(kind);

    Damage.assertAnswerOrClearError(
        text.getBytes(UTF_8),
        seed,
        folder.resolve("text"),
        kind == 2 ? Curves::read : Responses::read);
  }
}
