package org.fastdecon.gpu.internal.driver;

/**
 * What a device can take. Sizes are in bytes.
 *
 * @param vectorBytes the width of a core's SIMD registers
 */
public record DeviceLimits(
    int computeUnits,
    int groupSize,
    long localMemory,
    long allocation,
    long memory,
    boolean fp64,
    int vectorBytes) {}
