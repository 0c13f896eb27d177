package org.fastdecon.results.internal.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;

/** Reads and writes run records as JSON. NaN and the infinities are stored as strings. */
public final class RecordFiles {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private RecordFiles() {}

  /** Reads a record, or throws a {@link BadInputException} that says what the file is instead. */
  public static RunRecord read(Path file) {
    JsonNode tree = parse(file);
    JsonNode format = tree.path("format");
    Require.that(
        format.canConvertToExactIntegral() && format.asDouble() >= 1,
        "%s: not a fastdecon record: it has no 'format' number",
        file);
    Require.that(
        format.asDouble() <= RunRecord.FORMAT,
        "%s: a record of format %s needs a newer fastdecon; this one reads up to format %d",
        file,
        format,
        RunRecord.FORMAT);
    try {
      return JSON.treeToValue(tree, RunRecord.class);
    } catch (JsonProcessingException invalid) {
      throw new BadInputException(file + ": not a valid record: " + describe(invalid), invalid);
    }
  }

  /** Writes a record; the file is replaced whole or not at all. */
  public static void write(RunRecord record, Path file) {
    AtomicFile.writeString(file, toJson(record));
  }

  static String toJson(RunRecord record) {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return JSON.writer(layout).writeValueAsString(record) + "\n";
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static JsonNode parse(Path file) {
    Require.that(!Files.isDirectory(file), "%s: a folder, not a record", file);
    try (InputStream in = Files.newInputStream(file)) {
      JsonNode tree = JSON.readTree(in);
      Require.that(!tree.isMissingNode(), "%s: the file is empty", file);
      return tree;
    } catch (JsonProcessingException malformed) {
      throw new BadInputException(file + ": " + describeSyntax(malformed), malformed);
    } catch (CharConversionException binary) {
      throw new BadInputException(file + ": not a fastdecon record: it is not text", binary);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String describeSyntax(JsonProcessingException malformed) {
    // Jackson has a class for only some of the places at which the input can end.
    if (malformed instanceof JsonEOFException
        || malformed.getOriginalMessage().contains("end-of-input")) {
      return "the record is truncated";
    }
    JsonLocation place = malformed.getLocation();
    String line = place == null ? "" : " at line " + place.getLineNr();
    return "not a fastdecon record, or a truncated one: invalid JSON" + line;
  }

  private static String describe(JsonProcessingException invalid) {
    StringBuilder place = new StringBuilder();
    if (invalid instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        String field = step.getFieldName();
        place.append(field == null ? "[" + step.getIndex() + "]" : "." + field);
      }
    }
    String cause =
        invalid.getCause() instanceof BadInputException known
            ? known.getMessage()
            : "not a value that this field can hold";
    return (place.isEmpty() ? "" : place.substring(1) + ": ") + cause;
  }
}
