package org.fastdecon.formats;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import org.fastdecon.core.BadInputException;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.internal.Envelopes;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.core.spi.Require;
import org.fastdecon.formats.internal.array.BinarySample;
import org.fastdecon.formats.internal.array.NpyFormat;
import org.fastdecon.formats.internal.array.RawFormat;
import org.fastdecon.formats.internal.common.FilterHeader;
import org.fastdecon.formats.internal.common.InputFile;
import org.fastdecon.formats.internal.common.PathOrder;
import org.fastdecon.formats.internal.common.Sidecar;
import org.fastdecon.formats.internal.text.TextFormat;
import org.fastdecon.formats.internal.wav.WavResponses;

/**
 * Writes filters with their metadata, through a temporary file. The extension names the format:
 * {@code wav} (or none); {@code txt}, {@code tsv} or {@code csv}; {@code npy}; or, for raw samples,
 * {@code pcm}, {@code raw}, {@code f32}, {@code f64} or {@code dbl}. NPY and raw files get their
 * metadata in a second file, {@code NAME.meta}. Each setter changes this writer and returns it.
 */
public final class ResponseWriter {
  private enum Kind {
    WAV,
    TEXT,
    CSV,
    NPY,
    RAW
  }

  /** 0 until it is set. */
  private int bits;

  private FilterMetadata metadata = FilterMetadata.empty();

  private PathOrder order = PathOrder.BY_INPUT;

  ResponseWriter() {}

  /** Sets float32 or float64. The default is float32, but for a {@code dbl} or {@code f64} file. */
  public ResponseWriter bits(int bits) {
    Require.that(bits == 32 || bits == 64, "`bits()` must be 32 or 64 for filters, not %d", bits);
    this.bits = bits;
    return this;
  }

  /** Sets what travels with the filters besides their shape and rate. */
  public ResponseWriter metadata(FilterMetadata metadata) {
    this.metadata = metadata;
    return this;
  }

  /**
   * Sets the order of the channels. It is stored, so that the file reads back as the same matrix.
   */
  public ResponseWriter order(ChannelOrder channelOrder) {
    order = channelOrder.paths();
    return this;
  }

  /** Refuses, ahead of a long design, an output that cannot be written or is one of the inputs. */
  public void check(Path file, List<Path> inputs) {
    AtomicFile.check(file, inputs);
    Kind kind = kind(file);
    if (kind == Kind.NPY || kind == Kind.RAW) {
      AtomicFile.check(Sidecar.of(file), inputs);
    }
    BinarySample named = RawFormat.typeNamedBy(file);
    Require.that(
        bits == 0 || named == null || (bits == 64) == (named == BinarySample.FLOAT64),
        "%s: a file that ends in .%s cannot have `bits(%d)`",
        file,
        InputFile.extension(file),
        bits);
  }

  /** Writes the paths as channels, input by input unless {@link #order} says otherwise. */
  public void write(FilterMatrix filters, Path file) {
    check(file, List.of());
    boolean doubles = bits == 64 || RawFormat.typeNamedBy(file) == BinarySample.FLOAT64;
    Kind kind = kind(file);
    if (kind != Kind.WAV) {
      requireStorable(filters, doubles, file);
    }
    FilterHeader header =
        FilterHeader.of(filters, doubles ? "float64" : "float32", order, metadata.values());
    FilterMatrix channels = order.toChannels(filters);
    switch (kind) {
      case WAV -> {
        try {
          WavResponses.write(channels, doubles, header, file);
        } catch (BadInputException refused) {
          // Its encoder checks the taps as they pass, but cannot name them.
          requireStorable(filters, doubles, file);
          throw refused;
        }
      }
      case TEXT ->
          AtomicFile.write(file, out -> TextFormat.write(channels, doubles, header, '\t', out));
      case CSV ->
          AtomicFile.write(file, out -> TextFormat.write(channels, doubles, header, ',', out));
      case NPY -> Sidecar.writeBoth(file, header, out -> NpyFormat.write(channels, doubles, out));
      case RAW -> Sidecar.writeBoth(file, header, out -> RawFormat.write(channels, doubles, out));
    }
  }

  private static Kind kind(Path file) {
    return switch (InputFile.extension(file)) {
      case "wav", "" -> Kind.WAV;
      case "txt", "tsv" -> Kind.TEXT;
      case "csv" -> Kind.CSV;
      case "npy" -> Kind.NPY;
      case "pcm", "raw", "f32", "f64", "dbl" -> Kind.RAW;
      default ->
          throw new BadInputException(
              file + ": a filter file ends in .wav, .txt, .tsv, .csv, .npy, .pcm, .raw or .dbl");
    };
  }

  private static void requireStorable(FilterMatrix filters, boolean doubles, Path file) {
    double largest = doubles ? Double.MAX_VALUE : Float.MAX_VALUE;
    if (Envelopes.max(Envelopes.magnitude(filters)) <= largest) {
      return;
    }
    for (int channel = 0; channel < filters.paths(); channel++) {
      DoubleBuffer taps = filters.view(channel % filters.outputs(), channel / filters.outputs());
      for (int index = 0; index < taps.limit(); index++) {
        if (!(Math.abs(taps.get(index)) <= largest)) {
          throw new BadInputException(
              (file + ": tap " + index + " of channel " + (channel + 1) + " is " + taps.get(index))
                  + ", which the file cannot hold");
        }
      }
    }
  }
}
