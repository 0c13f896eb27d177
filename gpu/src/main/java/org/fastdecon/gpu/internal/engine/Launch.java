package org.fastdecon.gpu.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.fastdecon.gpu.internal.driver.Context.Memory;
import org.fastdecon.gpu.internal.engine.Launcher.Slice;
import org.fastdecon.gpu.internal.tuning.Parameter;

/**
 * One start of a kernel. Arguments are bound by the names in the kernel's source, and all must be
 * bound. A driver would take a wrong order without complaint.
 */
public final class Launch {
  private final Launcher launcher;
  private final Engine engine;
  private final BuiltKernel kernel;
  private final Object[] arguments;

  Launch(Launcher launcher, Engine engine, BuiltKernel kernel) {
    this.launcher = launcher;
    this.engine = engine;
    this.kernel = kernel;
    this.arguments = new Object[kernel.signature().names().size()];
  }

  public Launch with(String name, int value) {
    arguments[kernel.signature().indexOf(name, false)] = value;
    return this;
  }

  public Launch with(String name, boolean value) {
    return with(name, value ? 1 : 0);
  }

  public Launch with(String name, Memory buffer) {
    arguments[kernel.signature().indexOf(name, true)] = buffer;
    return this;
  }

  /** Binds a buffer, and the parameter after it, which must be its offset. */
  public Launch with(String name, Slice slice) {
    String offset = kernel.signature().names().get(kernel.signature().indexOf(name, true) + 1);
    if (!offset.endsWith("Offset")) {
      throw new IllegalArgumentException(kernel.name() + " takes no offset for " + name);
    }
    return with(name, slice.memory()).with(offset, slice.offset());
  }

  /** Returns the items in each group of a kernel whose items work together. */
  public int groupSize() {
    int limit = Math.min(kernel.compiled().groupLimit(), engine.limits.groupSize());
    return Integer.highestOneBit(Math.min(limit, engine.tuning.get(Parameter.GROUP_SIZE)));
  }

  /** Returns the workers that {@link #forJobs} starts when there are jobs for all. */
  public int workers() {
    return mostGroups() * workersInGroup();
  }

  /** Starts a kernel whose workers share some jobs among themselves. */
  public void forJobs(int jobs) {
    forGroupsAndJobs(0, jobs);
  }

  /**
   * Like {@link #forJobs}, after some groups that have work of their own. Few jobs go into smaller
   * groups, so that they reach every compute unit.
   */
  public void forGroupsAndJobs(int groups, int jobs) {
    int size = workersInGroup();
    while (size > engine.tile && jobs > 0 && jobs < size * engine.limits.computeUnits()) {
      size /= 2;
    }
    start(groups + groupsFor(jobs, size), size);
  }

  /** Like {@link #forJobs}, and binds {@code scratch} to some complex vectors for each worker. */
  public void forJobsWithScratch(int jobs, int vectorsEach) {
    int workersInTile = engine.tile / engine.lanes;
    long tileReals = engine.tileReals(vectorsEach);
    int mostWorkers = launcher.fitting(tileReals) * workersInTile;
    int size = Math.min(workersInGroup(), Integer.highestOneBit(mostWorkers));
    int groups = Math.min(groupsFor(jobs, size), mostWorkers / size);
    with("scratch", launcher.scratch(0, Engine.ceilDiv(groups * size, workersInTile) * tileReals))
        .start(groups, size);
  }

  /** Starts a kernel whose items work together, in an exact number of groups. */
  public void forGroups(int groups) {
    start(groups, workersInGroup());
  }

  private int workersInGroup() {
    return engine.onCores ? 1 : groupSize();
  }

  private int groupsFor(int jobs, int size) {
    return Math.min(Engine.ceilDiv(jobs, size), mostGroups());
  }

  private int mostGroups() {
    return engine.limits.computeUnits() * engine.tuning.get(Parameter.GROUPS_PER_UNIT);
  }

  void start(int groups, int size) {
    List<Object> all = Arrays.asList(arguments);
    if (all.contains(null)) {
      throw new IllegalStateException(
          kernel.name()
              + " lacks its argument "
              + kernel.signature().names().get(all.indexOf(null)));
    }
    launcher.queue.launch(kernel.compiled(), groups, size, all);
  }
}
