package org.fastdecon.external.internal.protocol;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Require;
import org.fastdecon.external.internal.process.Completed;
import org.fastdecon.external.internal.process.Program;
import org.fastdecon.external.internal.process.ProgramFailure;
import org.fastdecon.external.internal.process.Scratch;
import org.fastdecon.formats.internal.wav.SampleType;
import org.fastdecon.formats.internal.wav.WavFormat;
import org.fastdecon.formats.internal.wav.WavReader;
import org.fastdecon.formats.internal.wav.WavWriter;
import org.jspecify.annotations.Nullable;

/**
 * A program that maps WAV files to a WAV file. Each run is a process, so its start and its files
 * are timed.
 */
public final class WavSession implements Session {
  private static final List<String> FILES = List.of("filters", "input", "output");
  private static final String BLOCK = "{block}";
  private static final String OUTPUT = "output.wav";
  private static final int SAMPLE_RATE = 48_000;

  /** What a command that asks for a block gets where the choice is free. */
  private static final int OFFLINE_BLOCK = 8192;

  private static final int CHUNK_FRAMES = 1024;

  private final Scratch scratch = new Scratch();
  private final String command;
  private final Function<String, Program> shell;
  private @Nullable Request loaded;
  private double peakMemory;

  /** Takes a command with placeholders, and the way to run one without. */
  public WavSession(String command, Function<String, Program> shell) {
    this.command = command;
    this.shell = shell;
  }

  /** Tells whether a command has a placeholder for each of the three files. */
  public static boolean suits(String command) {
    return FILES.stream().allMatch(file -> command.contains("{" + file + "}"));
  }

  @Override
  public Offer offer() {
    List<Operation> operations =
        command.contains(BLOCK)
            ? List.of(Operation.CONVOLVE, Operation.STREAM)
            : List.of(Operation.CONVOLVE);
    return Offer.nameless(Precision.SINGLE, operations);
  }

  @Override
  public void load(Request request, Precision precision) {
    loaded = request;
    Array filters = request.array("filters");
    int outputs = filters.size(0);
    int inputs = filters.size(1);
    write(
        "filters.wav",
        filters,
        outputs * inputs,
        channel -> channel % outputs * inputs + channel / outputs);
    write("input.wav", request.array("audio"), inputs, channel -> channel);
  }

  private void write(String name, Array array, int channels, IntUnaryOperator rowOfChannel) {
    int frames = array.shape().numbers() / channels;
    float[][] chunk = new float[channels][CHUNK_FRAMES];
    WavFormat format = new WavFormat(channels, SAMPLE_RATE, SampleType.FLOAT32);
    try (WavWriter file = WavWriter.create(scratch.folder().resolve(name), format, frames, "")) {
      for (int start = 0; start < frames; start += CHUNK_FRAMES) {
        int count = Math.min(CHUNK_FRAMES, frames - start);
        for (int channel = 0; channel < channels; channel++) {
          int first = rowOfChannel.applyAsInt(channel) * frames + start;
          for (int frame = 0; frame < count; frame++) {
            chunk[channel][frame] = (float) array.at(first + frame);
          }
        }
        file.write(chunk, 0, count);
      }
      file.finish();
    }
  }

  @Override
  public double run(long times) {
    Program program = shell.apply(filledIn(requireNonNull(loaded)));
    double seconds = 0;
    for (long run = 0; run < times; run++) {
      scratch.remove(OUTPUT);
      Completed completed = program.run(scratch);
      seconds += completed.seconds();
      peakMemory = completed.peakMemory();
    }
    return seconds;
  }

  private String filledIn(Request request) {
    Array filters = request.array("filters");

    String line =
        command
            .replace(BLOCK, Integer.toString(request.block() > 0 ? request.block() : OFFLINE_BLOCK))
            .replace("{outputs}", Integer.toString(filters.size(0)))
            .replace("{inputs}", Integer.toString(filters.size(1)));
    for (String file : FILES) {
      line =
          line.replace(
              "{" + file + "}", quoted(scratch.folder().resolve(file + ".wav").toString()));
    }
    return line;
  }

  /** A plain path stays bare, so that it also works within the user's own quotes. */
  private static String quoted(String path) {
    if (File.separatorChar == '\\') {
      return '"' + path + '"';
    }
    return path.matches("[\\w/.-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }

  /** A tail beyond the input's length is ignored. */
  @Override
  public Array save() {
    Array.Shape shape = requireNonNull(loaded).output();
    int channels = shape.sizes().get(0);
    int frames = shape.sizes().get(1);
    Path file = scratch.folder().resolve(OUTPUT);
    if (!Files.isRegularFile(file)) {
      throw new ProgramFailure("the program wrote no {output}");
    }
    try (WavReader reader = WavReader.open(file)) {
      int found = reader.format().channels();
      Require.that(found == channels, "it has %d channels, not %d", found, channels);
      float[][] samples = new float[channels][frames];
      int read = reader.read(samples, 0, frames);
      Require.that(read == frames, "it has %d frames, and the input %d", read, frames);
      return new Array(shape, place -> samples[place / frames][place % frames]);
    } catch (BadInputException | UncheckedIOException unusable) {
      throw new ProgramFailure("the program's {output} is bad: " + unusable.getMessage());
    }
  }

  @Override
  public double peakMemory() {
    return peakMemory;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
