package org.fastdecon.formats;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.iir.IirDesign;
import org.fastdecon.core.iir.IirFilter;
import org.fastdecon.core.iir.Section;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.IoFailures;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.TextDecoder;

/** Reads and writes IIR filters as JSON. */
public final class IirFiles {
  private static final String KIND = "fastdecon-iir";
  private static final String SCALED = "scaled_by_db";
  private static final int FORMAT = 1;
  private static final int HEAD_BYTES = 4096;

  /** Gives away a filter that was pasted below a comment or a Markdown fence. */
  private static final Pattern KIND_FIELD = Pattern.compile("\"kind\"\\s*:\\s*\"" + KIND + "\"");

  /** Testing a section's stability takes the square of its order. */
  private static final int MOST_COEFFICIENTS = 1 << 15;

  private IirFiles() {}

  /** Tells whether a file is JSON, and so no FIR filter. */
  public static boolean holds(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] head = stream.readNBytes(HEAD_BYTES);
      return TextDecoder.isJson(head) || KIND_FIELD.matcher(TextDecoder.decode(head)).find();
    } catch (IOException failure) {
      throw IoFailures.naming(file, failure);
    }
  }

  /** Writes a design; the file is replaced whole or not at all. */
  public static void write(IirDesign design, Path file) {
    IirFilter filter = design.filter();
    ObjectNode json =
        new ObjectMapper()
            .createObjectNode()
            .put("kind", KIND)
            .put("format", FORMAT)
            .put("rate", filter.sampleRate())
            .put("outputs", filter.outputs())
            .put("inputs", filter.inputs())
            .put("form", filter.form().toString())
            .put("beta", design.beta())
            .put("residual_db", design.residualDb())
            .put("latency", filter.latency())
            .put("lead", filter.lead())
            .put("segment", filter.segment())
            .put("decay", filter.decay());
    if (design.scaleDb() != 0) {
      json.put(SCALED, design.scaleDb());
    }
    ArrayNode paths = json.putArray("numerator");
    for (int path = 0; path < filter.paths(); path++) {
      paths.addPOJO(filter.numerator().path(path % filter.outputs(), path / filter.outputs()));
    }
    json.putObject("causal")
        .putPOJO("b", filter.causal().numerator())
        .putPOJO("a", filter.causal().denominator());
    json.putObject("anticausal")
        .putPOJO("b", filter.anticausal().numerator())
        .putPOJO("a", filter.anticausal().denominator());
    AtomicFile.writeString(file, json.toPrettyString() + "\n");
  }

  /** Reads a filter. One that is damaged or unstable raises a {@link BadInputException}. */
  public static IirFilter read(Path file) {
    return read(file, IirFiles::parse);
  }

  /**
   * Tells whether a file's filter was scaled after its design, and so misses the target's level.
   */
  public static boolean isScaled(Path file) {
    return read(file, json -> json.has(SCALED));
  }

  private static <T> T read(Path file, Function<JsonNode, T> parser) {
    return InputFile.blaming(
        file,
        () -> {
          try {
            return parser.apply(
                new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(TextDecoder.decode(InputFile.open(file).bytes())));
          } catch (JsonProcessingException malformed) {
            JsonLocation place = malformed.getLocation();
            throw new BadInputException(
                "the JSON is truncated or damaged"
                    + (place == null ? "" : " at line " + place.getLineNr())
                    + "; the file must hold the object alone, without comments",
                malformed);
          }
        });
  }

  private static IirFilter parse(JsonNode json) {
    Require.that(
        json.path("kind").asText().equals(KIND), "is JSON, but no IIR filter of fastdecon's");
    Require.that(
        count(json, "format") <= FORMAT,
        "its format %d needs a newer fastdecon",
        count(json, "format"));
    List<double[]> paths = new ArrayList<>();
    json.path("numerator").forEach(path -> paths.add(numbers(path, "numerator")));
    Require.that(
        paths.size() == (long) count(json, "outputs") * count(json, "inputs"),
        "'numerator' needs a path for each output and input");
    double rate = json.path("rate").asDouble();
    Require.that(rate > 0, "'rate' must be a positive number of hertz");
    FilterMatrix numerator =
        FilterMatrix.ofChannels(count(json, "inputs"), paths).withSampleRate(rate);
    IirFilter.Form form =
        Arrays.stream(IirFilter.Form.values())
            .filter(each -> each.toString().equals(json.path("form").asText()))
            .findFirst()
            .orElseThrow(() -> new BadInputException("'form' must be cascade or parallel"));
    return IirFilter.of(
        numerator,
        form,
        section(json, "causal"),
        section(json, "anticausal"),
        count(json, "lead"),
        count(json, "segment"),
        count(json, "decay"));
  }

  private static Section section(JsonNode json, String field) {
    return Section.of(
        numbers(json.path(field).path("b"), field), numbers(json.path(field).path("a"), field));
  }

  private static int count(JsonNode json, String field) {
    Require.that(json.path(field).isInt(), "'%s' must be a whole number", field);
    return json.path(field).asInt();
  }

  private static double[] numbers(JsonNode array, String field) {
    double[] numbers =
        IntStream.range(0, array.size())
            .mapToDouble(at -> array.path(at).isNumber() ? array.path(at).asDouble() : Double.NaN)
            .toArray();
    Require.that(
        numbers.length > 0
            && numbers.length <= MOST_COEFFICIENTS
            && Arrays.stream(numbers).allMatch(Double::isFinite),
        "'%s' needs 1 to %d finite numbers",
        field,
        MOST_COEFFICIENTS);
    return numbers;
  }
}
