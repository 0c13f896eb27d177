package org.fastdecon.formats;

import java.util.List;
import org.fastdecon.formats.ResponseReader.Axis;
import org.fastdecon.formats.ResponseReader.FirstColumn;
import org.jspecify.annotations.Nullable;

/** What a {@link ResponseReader} was told. Zero, null and an empty list mean "not said". */
final class ReadSettings {
  double sampleRate;
  int inputs;
  int outputs;
  List<Direction> sources = List.of();
  List<Integer> measurements = List.of();
  List<Axis> axes = List.of();
  @Nullable String variable;
  @Nullable RawType rawType;
  int rawChannels;
  @Nullable DecimalMark decimalMark;
  @Nullable FirstColumn firstColumn;
}
