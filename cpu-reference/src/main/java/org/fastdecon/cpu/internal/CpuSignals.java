package org.fastdecon.cpu.internal;

import org.fastdecon.core.Signals;

/** Signals on the Java heap, by channel. An array may be longer than its signal. */
final class CpuSignals implements Signals {
  final double[][] channels;
  private final int outputs;
  private final int length;

  CpuSignals(int outputs, int inputs, int length) {
    this.channels = new double[outputs * inputs][];
    this.outputs = outputs;
    this.length = length;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public int inputs() {
    return channels.length / outputs;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public void close() {}
}
