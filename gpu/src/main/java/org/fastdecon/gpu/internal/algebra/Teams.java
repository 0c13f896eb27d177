package org.fastdecon.gpu.internal.algebra;

import java.util.List;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Launch;
import org.fastdecon.gpu.internal.tuning.Parameter;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * How the work-groups of a kernel that includes {@code team.h} divide local memory among bins.
 *
 * @param bins that a group takes, a power of two
 * @param share the complex numbers that each team works in
 * @param room the complex numbers in a group's local memory
 * @param inLocal whether a team's matrix is there, or else in scratch
 */
record Teams(int bins, int share, int room, boolean inLocal) {
  /** A GPU reads no less than this many bytes at once. */
  private static final int SECTOR_BYTES = 32;

  /**
   * Returns teams of about {@code order} items, or as few as fit local memory. A core is a team of
   * one, and its bin is a vector of them.
   *
   * @param realBytes the size of the numbers that the kernel computes with
   * @param least the share without which a team cannot work
   * @param most the share beyond which it gains nothing
   */
  static Teams of(Engine engine, int realBytes, int order, int least, int most) {
    int whole = engine.localElements(realBytes);
    int fitting = whole / (least | 1);
    if (fitting == 0 || engine.onCores) {
      return new Teams(1, whole, whole, false);
    }
    int groupSize = Math.min(engine.limits.groupSize(), engine.tuning.get(Parameter.GROUP_SIZE));
    int wanted =
        Math.min(
            engine.tuning.get(Parameter.GROUP_BINS),
            Math.max(SECTOR_BYTES / realBytes, groupSize / order));
    int bins = Integer.highestOneBit(Math.min(wanted, fitting));
    int share = Math.min(most | 1, (whole / bins - 1) | 1);
    // A kernel that takes half of the memory lets twice as many groups run at once.
    return new Teams(bins, share, bins * share <= whole / 2 ? whole / 2 : whole, true);
  }

  /** Returns teams for each size of room that {@link #of} gives in local memory. */
  static List<Teams> inLocalMemory(Engine engine, int realBytes) {
    int whole = engine.localElements(realBytes);
    return List.of(new Teams(1, whole / 2, whole / 2, true), new Teams(1, whole, whole, true));
  }

  KernelSource source(Engine engine, String kernel) {
    return engine.source(kernel).with("ROOM", room).with("IN_LOCAL", inLocal);
  }

  /**
   * Launches a kernel with these teams.
   *
   * @param scratchEach the complex numbers that a bin needs if it is not in local memory
   */
  void launch(Engine engine, Launch launch, int binCount, int scratchEach, double operationsEach) {
    int inGroup = Math.min(bins, launch.groupSize());
    launch.with("binBits", Integer.numberOfTrailingZeros(inGroup));
    forGroupsOfBins(engine, launch, binCount, inGroup, inLocal ? 0 : scratchEach, operationsEach);
  }

  /**
   * Starts a kernel that takes {@code firstBin} and {@code scratch}, on as many bins at a time as
   * scratch and time allow.
   *
   * @param scratchEach the complex numbers that a group needs in global memory, if any
   */
  static void forGroupsOfBins(
      Engine engine,
      Launch launch,
      int bins,
      int inGroup,
      long scratchEach,
      double operationsEach) {
    int most =
        Math.min(Engine.ceilDiv(bins, inGroup), engine.mostInLaunch(operationsEach * inGroup));
    if (scratchEach > 0) {
      most = Math.min(most, engine.main.fitting(2 * scratchEach));
    }
    launch.with("scratch", engine.main.scratch(0, 2 * Math.max(1, most * scratchEach)));
    for (int bin = 0; bin < bins; bin += most * inGroup) {
      launch.with("firstBin", bin).forGroups(Math.min(most, Engine.ceilDiv(bins - bin, inGroup)));
    }
  }
}
