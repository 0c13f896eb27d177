package org.fastdecon.core;

/** A complex matrix per bin, on a device. It never changes, and only its own backend takes it. */
public interface Spectra extends Matrix, AutoCloseable {
  /** Returns the number of bins; a transform of size N has N/2 + 1. */
  int bins();

  /** Gives the device's memory back. Closing twice does no harm. */
  @Override
  void close();
}
