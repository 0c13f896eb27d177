package org.fastdecon.cpu.internal;

import org.fastdecon.core.Spectra;
import org.fastdecon.core.SpectrumMatrix;

/** Spectra on the Java heap. */
record CpuSpectra(SpectrumMatrix values) implements Spectra {
  @Override
  public int outputs() {
    return values.outputs();
  }

  @Override
  public int inputs() {
    return values.inputs();
  }

  @Override
  public int bins() {
    return values.bins();
  }

  @Override
  public void close() {}
}
