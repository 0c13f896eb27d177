package org.fastdecon.benchmarks.internal.workloads;

import java.util.Optional;
import org.fastdecon.benchmarks.internal.trial.Cost;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.RooflineKernels;

/** The jobs that find a device's limits. They compute nothing of use, so nothing is checked. */
public enum Probe implements Workload {
  /** Moves far more bytes than a cache holds. */
  BANDWIDTH(new Cost(0x1p29, 0)),
  /** Multiplies and adds in registers. */
  ARITHMETIC(new Cost(0, 0x1p32)),
  /** The same, for long enough that a GPU's launch does not count. */
  GPU_ARITHMETIC(new Cost(0, 0x1p36)),

  /** Copies from the host to a card. */
  BUS(new Cost(0x1p28, 0));

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
  private final Cost cost;

  Probe(Cost cost) {
    this.cost = cost;
  }

  /** Returns the probe of arithmetic that suits a device. */
  public static Probe arithmeticOf(Device device) {
    return device.kind() == Device.Kind.GPU ? GPU_ARITHMETIC : ARITHMETIC;
  }

  /** Returns the bytes or the operations of one run. */
  public double amount() {
    return cost.bytes() + cost.operations();
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Optional<Cost> cost(Precision precision) {
    return Optional.of(cost);
  }

  @Override
  public Trial prepare(Backend backend) {
    RooflineKernels probed =
        backend instanceof RooflineKernels own ? own : new HostLoops(backend.precision());
    long amount = (long) amount();
    Runnable kernel =
        switch (this) {
          case BANDWIDTH -> probed.streamBytes(amount);
          case ARITHMETIC, GPU_ARITHMETIC -> probed.multiplyAdd(amount);
          case BUS -> probed.crossBus(amount);
        };
    return new Trial() {
      @Override
      public void run() {
        kernel.run();
      }

      @Override
      public OutputCheck check() {
        return new OutputCheck(0, 0);
      }
    };
  }
}
