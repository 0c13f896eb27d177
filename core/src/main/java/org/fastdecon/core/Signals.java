package org.fastdecon.core;

/** A matrix of real signals on a device. It never changes, and only its own backend takes it. */
public interface Signals extends Matrix, AutoCloseable {
  /** Returns the number of samples in each signal. */
  int length();

  /** Gives the device's memory back. Closing twice does no harm. */
  @Override
  void close();
}
