package org.fastdecon.gpu.internal.engine;

import org.fastdecon.core.Signals;

/** Signals on a device, a row each, padded with zeros to a multiple of {@link #ALIGNMENT}. */
public record DeviceSignals(Slabs slabs, int outputs, int inputs, int length) implements Signals {
  /** Two of the widest vectors: the transforms read and write no parts of them. */
  public static final int ALIGNMENT = 32;

  public static DeviceSignals allocate(Engine engine, int outputs, int inputs, int length) {
    return new DeviceSignals(
        new Slabs(engine, outputs * inputs, Engine.roundUp(length, ALIGNMENT)),
        outputs,
        inputs,
        length);
  }

  /** Returns the same samples, to be closed by themselves. */
  DeviceSignals shared() {
    return new DeviceSignals(new Slabs(slabs), outputs, inputs, length);
  }

  @Override
  public void close() {
    slabs.close();
  }
}
