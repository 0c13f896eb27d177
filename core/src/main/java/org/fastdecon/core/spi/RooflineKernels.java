package org.fastdecon.core.spi;

/**
 * Kernels that find a device's bandwidth and its arithmetic rate, which a backend may offer. Each
 * {@link Runnable} runs its kernel once and waits for it. The backend frees the buffers when it is
 * closed.
 */
public interface RooflineKernels {
  /**
   * Returns a kernel that only moves data through the device's main memory.
   *
   * @param bytes reads plus writes
   */
  Runnable streamBytes(long bytes);

  /**
   * Returns a kernel that only computes, in the backend's precision.
   *
   * @param operations two for each multiply-add
   */
  Runnable multiplyAdd(long operations);

  /** Returns a job that only copies bytes from the host to a card. */
  default Runnable crossBus(long bytes) {
    throw new UnsupportedOperationException("this device has no bus");
  }
}
