package org.fastdecon.gpu.internal.algebra;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.gpu.internal.algebra.SolveKernel.Size;
import org.fastdecon.gpu.internal.engine.DeviceSpectra;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.gpu.internal.engine.Transfers;
import org.fastdecon.gpu.internal.engine.TrialData;

/** Solves for well-conditioned plants, and checks that (CᴴC + βI)H = CᴴA. */
record SolveTrial(Engine engine, Size size) {
  /** Tries a β for each bin and none at all, and that exactly the singular plants are doubted. */
  double fastError() {
    try (KernelSolver solver = new KernelSolver(engine)) {
      Transfers transfers = new Transfers(engine);
      try (DeviceSpectra sound = transfers.upload(plant());
          DeviceSpectra singular = transfers.upload(HostAlgebra.scaled(plant(), 0));
          DeviceSpectra target = transfers.upload(target())) {
        if (solver.doubts(size, sound, target) || !solver.doubts(size, singular, target)) {
          return 1;
        }
      }
      return Math.max(error(solver, 1, bin -> 0.5 + bin % 3), error(solver, 1, bin -> 0));
    }
  }

  /** The fast kernels hand over a plant at a level whose squares are near underflow. */
  double stableError() {
    try (KernelSolver solver = new KernelSolver(engine)) {
      return error(
          solver, engine.precision == Precision.DOUBLE ? 0x1p-450 : 0x1p-50, bin -> bin % 2);
    }
  }

  /** A level is a power of two, so scaling by it is exact. */
  private double error(KernelSolver solver, double level, IntToDoubleFunction beta) {
    SpectrumMatrix c = plant();
    SpectrumMatrix a = target();
    Transfers transfers = new Transfers(engine);
    double[] betas =
        IntStream.range(0, bins())
            .mapToDouble(bin -> beta.applyAsDouble(bin) * level * level)
            .toArray();
    SpectrumMatrix h;
    try (DeviceSpectra plant = transfers.upload(HostAlgebra.scaled(c, level));
        DeviceSpectra target = size.identity() ? null : transfers.upload(a);
        DeviceSpectra filters = solver.solve(plant, target, betas)) {
      h = HostAlgebra.scaled(transfers.download(filters), level);
    }
    SpectrumMatrix reached = HostAlgebra.product(c, true, HostAlgebra.product(c, false, h));
    return HostAlgebra.relativeError(
        HostAlgebra.product(c, true, a), HostAlgebra.sum(reached, beta, h));
  }

  /** The noise has a norm below 0.5, so beside the identity the condition number is below 3. */
  private SpectrumMatrix plant() {
    double level = 0.3 / (Math.sqrt(size.rows()) + Math.sqrt(size.columns()));
    return HostAlgebra.sum(
        TrialData.spectra(size.rows(), size.columns(), bins(), level),
        bin -> 1,
        HostAlgebra.identity(size.rows(), size.columns(), bins()));
  }

  private SpectrumMatrix target() {
    return size.identity()
        ? HostAlgebra.identity(size.rows(), size.rows(), bins())
        : TrialData.spectra(size.rows(), size.signals(), bins(), 1);
  }

  private int bins() {
    return HostAlgebra.trialBins(size.rows(), Math.max(size.columns(), size.signals()));
  }
}
