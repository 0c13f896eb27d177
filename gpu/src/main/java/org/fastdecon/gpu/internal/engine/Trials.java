package org.fastdecon.gpu.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SingularBinException;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.gpu.internal.driver.BinaryCache;
import org.fastdecon.gpu.internal.driver.DriverCalls;
import org.fastdecon.gpu.internal.driver.Hardware;
import org.fastdecon.kernels.internal.KernelSource;

/**
 * Keeps a kernel from working on a device before it has solved a problem with a known answer there.
 * Drivers do miscompile, and then give noise without any error.
 *
 * <p>A pass is remembered in the user's cache by device, driver, compiler, settings, problem and
 * kernel source. A failure is not, since its cause may go away.
 */
public final class Trials {
  /** Rounding explains a few ε to a few dozen in each trial, and a fault gives far more. */
  private static final double TOLERANCE_IN_EPSILONS = 1000;

  private final Engine engine;
  private final Hardware hardware;
  private final Set<String> passed = new HashSet<>();
  private final Set<KernelSource> admitted = new HashSet<>();

  /** The kernels that the running trials have yet to launch. */
  private final Set<KernelSource> awaited = new HashSet<>();

  private boolean posingAsLarge;

  Trials(Engine engine, Hardware hardware) {
    this.engine = engine;
    this.hardware = hardware;
  }

  /**
   * Runs a trial unless it has passed before, and then admits its kernels. A trial may call the
   * operation that requires it.
   *
   * @param problem names the operation and all sizes on which the trial depends
   * @param relativeError launches every one of the kernels, and compares with the known answer
   * @throws UnfitDeviceException if a kernel cannot be built or run, or the error is too large
   */
  public void require(
      String problem, Supplier<List<KernelSource>> kernels, DoubleSupplier relativeError) {
    if (!passed.add(problem)) {
      return;
    }
    List<KernelSource> sources = kernels.get();
    List<KernelSource> newlyAdmitted = sources.stream().filter(admitted::add).toList();
    try {
      BinaryCache memory = new BinaryCache("trials", key(problem, sources));
      if (!hardware.traits().contains(Hardware.Trait.COUNTS_ONLY) && memory.read().isEmpty()) {
        // A fault of earlier work must not pass for this trial's, as that work's data is lost.
        engine.main.queue.finish();
        run(problem, sources, relativeError);
        memory.write(problem.getBytes(UTF_8));
        anyPass(hardware, engine.precision).write(problem.getBytes(UTF_8));
      }
    } catch (RuntimeException | Error failure) {
      passed.remove(problem);
      newlyAdmitted.forEach(admitted::remove);
      throw failure;
    }
  }

  /** Returns the note that a device has built and passed some kernel. */
  public static BinaryCache anyPass(Hardware hardware, Precision precision) {
    return new BinaryCache(
        "trials", List.of(hardware.label(), hardware.driver(), precision.name()));
  }

  /** Admits a kernel whose results nothing uses. */
  public void waive(KernelSource source) {
    admitted.add(source);
  }

  private List<String> key(String problem, List<KernelSource> sources) {
    List<String> key =
        new ArrayList<>(
            List.of(
                hardware.label(),
                hardware.driver(),
                // Where the driver is part of the system, its own version may never change.
                System.getProperty("os.version"),
                engine.compiler(),
                engine.limits.groupSize() + " " + engine.limits.localMemory(),
                engine.tuning.toString(),
                problem));
    sources.forEach(source -> key.add(source.text()));
    return key;
  }

  private void run(String problem, List<KernelSource> sources, DoubleSupplier relativeError) {
    double error;
    awaited.addAll(sources);
    try {
      error = DriverCalls.building(hardware.label(), problem, () -> worstOf(relativeError));
      if (!Collections.disjoint(awaited, sources)) {
        throw new IllegalStateException(problem + " leaves out one of " + sources);
      }
    } catch (UnfitDeviceException nested) {
      throw nested;
    } catch (DeviceException failure) {
      throw new UnfitDeviceException(String.valueOf(failure.getMessage()), failure);
    } catch (SingularBinException refused) {
      error = Double.NaN;
    } finally {
      sources.forEach(awaited::remove);
    }
    if (!(error <= TOLERANCE_IN_EPSILONS * engine.precision.unitRoundoff())) {
      throw new UnfitDeviceException(
          String.format(
              Locale.ROOT,
              "%s: gave a wrong answer to %s in %s precision (relative error %.2g, from %s); its driver, %s, may need an update",
              hardware.label(),
              problem,
              engine.precision,
              error,
              sources.stream().map(KernelSource::name).distinct().collect(Collectors.joining(", ")),
              hardware.driver()));
    }
  }

  /** The kernels for processors store large results in another way, which must be tried too. */
  private double worstOf(DoubleSupplier relativeError) {
    boolean outer = posingAsLarge;
    try {
      posingAsLarge = false;
      double small = relativeError.getAsDouble();
      posingAsLarge = true;
      return engine.onCores ? Math.max(small, relativeError.getAsDouble()) : small;
    } finally {
      posingAsLarge = outer;
    }
  }

  boolean posesAsLarge() {
    return posingAsLarge;
  }

  /** Notes a launch. One that no trial has admitted is a fault in fastdecon. */
  void noteLaunch(KernelSource source) {
    if (!admitted.contains(source)) {
      throw new IllegalStateException(source + " has had no trial");
    }
    if (!awaited.isEmpty()) {
      awaited.remove(source);
    }
  }
}
