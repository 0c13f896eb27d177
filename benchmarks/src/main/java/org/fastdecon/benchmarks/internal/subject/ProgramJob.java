package org.fastdecon.benchmarks.internal.subject;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Function;
import org.fastdecon.benchmarks.internal.paced.ByTheClock;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Portable;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.ApplyProcess;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.Decomposition;
import org.fastdecon.benchmarks.internal.workloads.FilterDesign;
import org.fastdecon.benchmarks.internal.workloads.Solve;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.core.Precision;
import org.fastdecon.core.spi.Contract;
import org.fastdecon.external.internal.protocol.Array;
import org.fastdecon.external.internal.protocol.Array.Shape;
import org.fastdecon.external.internal.protocol.Request;

/**
 * A workload as one request of the protocol.
 *
 * @param output puts the program's output into the order in which the workload checks it
 */
public record ProgramJob(Portable workload, Request request, Function<Array, Values> output) {
  /** Returns nothing for a workload that is more than one operation. */
  public static Optional<ProgramJob> of(Workload workload) {
    if (workload instanceof ByTheClock paced) {
      return of(paced.job());
    }
    if (workload instanceof ApplyProcess process) {
      return of(process.job());
    }
    if (workload instanceof Solve solve) {
      return Optional.of(solve(solve));
    }
    if (workload instanceof Decomposition job) {
      Array matrices = input(job, "plant", Shape.complex(job.bins(), job.rows(), job.columns()));
      return Optional.of(new ProgramJob(job, Request.singularValues(matrices), ProgramJob::flat));
    }
    if (workload instanceof Transform transform) {
      return Optional.of(transform(transform));
    }
    if (workload instanceof FilterDesign design) {
      return Optional.of(design(design));
    }
    if (workload instanceof Convolution convolution) {
      return Optional.of(convolution(convolution));
    }
    return Optional.empty();
  }

  OutputCheck check(Array saved, Precision precision) {
    return workload.check(output.apply(saved), precision);
  }

  private static ProgramJob solve(Solve solve) {
    Array plant = input(solve, "plant", Shape.complex(solve.bins(), solve.rows(), solve.columns()));
    Array target =
        input(solve, "target", Shape.complex(solve.bins(), solve.rows(), solve.targets()));
    Array beta = new Array(Shape.real(solve.bins()), bin -> Solve.BETA);
    return new ProgramJob(solve, Request.solve(plant, target, beta), ProgramJob::flat);
  }

  private static ProgramJob transform(Transform transform) {
    Array signals = input(transform, "signals", Shape.real(transform.count(), transform.size()));
    return new ProgramJob(transform, Request.forward(signals, transform.size()), ProgramJob::flat);
  }

  private static ProgramJob design(FilterDesign design) {
    int size = Contract.fftSizeFor(design.taps());
    int taps = design.taps();
    Array plant = paths(design, "plant", design.rows(), design.columns(), design.plantTaps());
    Array beta = new Array(Shape.real(size / 2 + 1), bin -> design.beta());
    // The workload wants the paths in file order, delayed by half their length.
    return new ProgramJob(
        design,
        Request.design(plant, null, beta),
        filters ->
            new Values(
                design.outputSize(),
                place -> {
                  int path = transposed(place / taps, design.rows(), design.columns());
                  return filters.at(path * size + Math.floorMod(place % taps - taps / 2, size));
                }));
  }

  static ProgramJob convolution(Convolution job) {
    Array filters = paths(job, "filters", job.rows(), job.columns(), job.taps());
    Array audio = input(job, "audio", Shape.real(job.columns(), job.frames()));
    return new ProgramJob(
        job, Request.convolve(filters, audio, job.blockFrames()), ProgramJob::flat);
  }

  private static Array input(Portable workload, String name, Shape shape) {
    return new Array(shape, requireNonNull(workload.inputs().get(name))::at);
  }

  /** Returns (outputs, inputs, taps) from paths in file order. */
  private static Array paths(Portable workload, String name, int outputs, int inputs, int taps) {
    Array inFileOrder = input(workload, name, Shape.real(inputs, outputs, taps));
    return new Array(
        Shape.real(outputs, inputs, taps),
        place -> inFileOrder.at(transposed(place / taps, outputs, inputs) * taps + place % taps));
  }

  /** Returns where an element that is counted row by row lies when counted column by column. */
  private static int transposed(int element, int rows, int columns) {
    return element % columns * rows + element / columns;
  }

  private static Values flat(Array array) {
    return new Values(array.shape().numbers(), array.numbers());
  }
}
