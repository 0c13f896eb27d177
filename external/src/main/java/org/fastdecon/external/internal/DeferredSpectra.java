package org.fastdecon.external.internal;

import java.util.function.Supplier;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.external.internal.protocol.Request;
import org.jspecify.annotations.Nullable;

/**
 * Spectra that are computed when they are first needed, and that know where they come from. That
 * lets a transform, a solve and an inverse transform reach a program as one {@code design}.
 */
final class DeferredSpectra implements Spectra {
  private final int outputs;
  private final int inputs;
  private final int bins;
  private final Supplier<SpectrumMatrix> computation;
  private @Nullable SpectrumMatrix values;

  /** The signals of which these are the transform, if they are one. */
  @Nullable FilterMatrix signals;

  /** The design that gives the inverse transform of these, if there is one. */
  @Nullable Request design;

  DeferredSpectra(int outputs, int inputs, int bins, Supplier<SpectrumMatrix> computation) {
    this.outputs = outputs;
    this.inputs = inputs;
    this.bins = bins;
    this.computation = computation;
  }

  static DeferredSpectra of(SpectrumMatrix values) {
    return new DeferredSpectra(values.outputs(), values.inputs(), values.bins(), () -> values);
  }

  SpectrumMatrix values() {
    if (values == null) {
      values = computation.get();
    }
    return values;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return inputs;
  }

  @Override
  public int bins() {
    return bins;
  }

  @Override
  public void close() {}
}
