package org.fastdecon.benchmarks.internal.trial;

/** A figure beside a workload's time. It is in seconds, unless it says what it counts. */
public enum Detail {
  /** The first run in a fresh process, with its kernel builds and Java's warm-up. */
  FIRST_RUN,
  /** Copying the inputs to the device. */
  UPLOAD,
  /** Computing, from data on the device to data on the device. */
  KERNEL,
  /** Copying the result to the host. */
  DOWNLOAD,

  /** How long kernels ran, by the device's events. */
  DEVICE,
  /** A long kernel's time by those events, over its time on the wall clock. */
  EVENT_CLOCK_RATIO,
  /** The time that each block of a paced stream has. */
  DEADLINE,
  /** The number of blocks that were paced. */
  BLOCKS,
  /** The number of them that missed their deadline. */
  MISSED_BLOCKS,
  /** The number of those that are owed to the machine's stalls. */
  STALLED_BLOCKS,
  /** The median time from a paced block's arrival to its result. */
  MEDIAN_RESPONSE,
  /** The 99th percentile of that time. */
  P99_RESPONSE,
  /** Its largest value. */
  WORST_RESPONSE,
  /** The number of channels that a device plays in time. */
  CHANNELS,
  /** The slowest block of a stream. */
  WORST_BLOCK,
  /** The most memory that a process held, in bytes. */
  PEAK_MEMORY,
  /** The version of the workloads in a fork's build. */
  WORKLOADS_VERSION
}
