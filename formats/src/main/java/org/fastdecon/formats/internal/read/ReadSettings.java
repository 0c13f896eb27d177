package org.fastdecon.formats.internal.read;

import java.util.List;
import org.fastdecon.formats.internal.array.ArrayAxis;
import org.fastdecon.formats.internal.array.BinarySample;
import org.fastdecon.formats.internal.common.PathOrder;
import org.fastdecon.formats.internal.sofa.Bearing;
import org.fastdecon.formats.internal.sofa.SofaSettings;
import org.fastdecon.formats.internal.text.LeadingColumn;
import org.fastdecon.formats.internal.text.TextSettings;
import org.jspecify.annotations.Nullable;

/** What a {@code ResponseReader} was told. Zero, null and an empty list mean "not said". */
public final class ReadSettings implements Cloneable {
  public double sampleRate;
  public int inputs;
  public int outputs;
  public @Nullable PathOrder order;
  public double distance;
  public List<Bearing> sources = List.of();
  public List<Integer> measurements = List.of();
  public List<ArrayAxis> axes = List.of();
  public @Nullable String variable;
  public @Nullable BinarySample rawType;
  public int rawChannels;
  public @Nullable Character decimalMark;
  public @Nullable LeadingColumn firstColumn;
  public int rotation;

  /** NaN if the first file that states a scale is to set it. */
  public double fullScaleDb = Double.NaN;

  /** Returns a copy, which may be changed without changing these. */
  @Override
  public ReadSettings clone() {
    try {
      return (ReadSettings) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  TextSettings text() {
    return new TextSettings(decimalMark, firstColumn, axes, sampleRate);
  }

  SofaSettings sofa() {
    return new SofaSettings(sources, measurements, distance, sampleRate);
  }
}
