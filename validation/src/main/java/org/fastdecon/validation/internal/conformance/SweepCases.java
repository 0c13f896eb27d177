package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.UnfitDeviceException;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Problem;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.RelayingBackend;
import org.fastdecon.validation.internal.common.Signal;

/** Turns shapes into cases. Each gives one check, whose value is a share of the tolerance. */
public final class SweepCases {
  private static final String SOURCE =
      "Backend: the largest error of any value against the host's answer, over its tolerance";

  /** A fault that spoils one run in 50 escapes these with a chance of 0.6%. */
  private static final int RUNS = 250;

  /** A convolver that chooses very long blocks gets fewer runs. */
  private static final int MOST_REPEATED_FRAMES = 1 << 21;

  /**
   * The input, the right output, the backend's own data and the download. This spares a hopeless
   * shape its attempt; one that is let through may still need more, as for padded spectra.
   */
  private static final int BYTES_FOR_A_NUMBER = 6 * Double.BYTES;

  private static final String SMALL_HEAP = "Java's heap is too small for this shape";

  private SweepCases() {}

  /** Returns the cases of every validation, the large ones last. */
  public static List<Case> cases(BackendUnderTest subject) {
    List<Case> cases = new ArrayList<>();
    for (String text : SweptSizes.FOR_EACH_SIGNAL) {
      for (Signal signal : EnumSet.complementOf(EnumSet.of(Signal.NOISE))) {
        cases.add(sweep(subject, "signal/" + signal.id(), List.of(new Shape(text)), signal));
      }
    }
    SweptSizes.REPEATED.forEach(text -> cases.add(repeated(subject, new Shape(text))));
    Stream.concat(SweptSizes.boundaries().stream(), SweptSizes.large().stream())
        .forEach(each -> cases.add(sweep(subject, each.name(), each.shapes(), Signal.NOISE)));
    return cases;
  }

  /** Returns the cases in which several dimensions are large at once. */
  public static List<Case> deep(BackendUnderTest subject) {
    return SweptSizes.DEEP.stream()
        .map(text -> ifItFits(subject, "deep/", new Shape(text)))
        .toList();
  }

  /** Returns a case for each of a user's shapes. */
  public static List<Case> own(BackendUnderTest subject, List<Shape> shapes) {
    return shapes.stream().map(shape -> ifItFits(subject, "shape/", shape)).toList();
  }

  private static Case ifItFits(BackendUnderTest subject, String group, Shape shape) {
    String id = shape.operation().id() + group + shape.id();
    return Case.whole(
        id,
        SOURCE,
        () -> {
          if (shape.numbers() * BYTES_FOR_A_NUMBER > Runtime.getRuntime().maxMemory()) {
            return Reading.skipped("", SMALL_HEAP);
          }
          try {
            return worst(subject, id, List.of(shape), Signal.NOISE);
          } catch (OutOfMemoryError tooLarge) {
            return Reading.skipped("", SMALL_HEAP);
          } catch (UnfitDeviceException unfit) {
            // A kernel that is at fault refuses the least shape too, which ends the validation.
            List<Shape> least =
                SweptSizes.REPEATED.stream()
                    .map(Shape::new)
                    .filter(each -> each.operation() == shape.operation())
                    .toList();
            Reading small = worst(subject, id, least, Signal.NOISE);
            return small.isWrong()
                ? small
                : Reading.skipped("", String.valueOf(unfit.getMessage()));
          }
        });
  }

  private static Case sweep(
      BackendUnderTest subject, String name, List<Shape> shapes, Signal signal) {
    String id = shapes.get(0).operation().id() + name;
    return Case.whole(id, SOURCE, () -> worst(subject, id, shapes, signal));
  }

  /** Returns the reading of the first shape that is wrong, or else the worst. */
  private static Reading worst(
      BackendUnderTest subject, String id, List<Shape> shapes, Signal signal) {
    List<Reading> readings = new ArrayList<>();
    for (Shape shape : shapes) {
      Problem problem = problem(shape, signal, subject.random(id + shape));
      Reading reading = Case.attempt("", () -> problem.judge(subject.backend())).asShare();
      if (reading.isWrong()) {
        return reading.at(shape.toString());
      }
      readings.add(reading);
    }
    return Reading.worstOf(readings);
  }

  /** Runs two problems of one shape in the order A, A, B, and a program up to twice on a load. */
  private static Case repeated(BackendUnderTest subject, Shape shape) {
    String id = shape.operation().id() + "repeated";
    return Case.whole(
        id,
        SOURCE,
        () -> {
          Backend backend = subject.backend();
          Problem usual = problem(shape, Signal.NOISE, subject.random(id));
          Problem other = problem(shape, Signal.NOISE, subject.random(id + shape));
          List<Reading> readings = new ArrayList<>();
          for (int run = 0; run < runs(usual); run++) {
            if (run % 2 == 1 && backend instanceof RelayingBackend relay) {
              relay.runNextTwice();
            }
            Reading reading = (run % 3 == 2 ? other : usual).judge(backend).asShare();
            if (reading.isWrong()) {
              return reading.at(shape + ", after " + run + " right runs");
            }
            readings.add(reading);
          }
          return Reading.worstOf(readings);
        });
  }

  private static int runs(Problem problem) {
    int frames = problem instanceof ConvolutionProblem audio ? audio.frames() : 0;
    return Math.max(3, Math.min(RUNS, MOST_REPEATED_FRAMES / Math.max(1, frames)));
  }

  private static Problem problem(Shape shape, Signal signal, SplittableRandom random) {
    SweptOperation operation = shape.operation();
    return switch (operation) {
      case FORWARD -> TransformProblems.forward(shape, shape.taps(), shape.size(), signal, random);
      case INVERSE -> TransformProblems.inverse(shape, shape.size(), signal, random);
      case MULTIPLY, MULTIPLY_ADJOINT ->
          MatrixProblems.product(
              shape,
              shape.columns(),
              shape.bins(),
              operation != SweptOperation.MULTIPLY,
              signal,
              random);
      case SOLVE -> RegularisedSystem.solve(shape, shape.columns(), shape.bins(), signal, random);
      case SINGULAR_VALUES -> MatrixProblems.singularValues(shape, shape.bins(), signal, random);
      case DESIGN -> new DesignProblem(shape, signal, random);
      case CONVOLVE, STREAM ->
          new ConvolutionProblem(
              signal.filters(shape.outputs(), shape.inputs(), shape.taps(), false, random),
              operation == SweptOperation.STREAM ? shape.block() : ConvolutionProblem.CHOSEN,
              block -> (shape.frames() - 1) / block + 1,
              signal,
              random);
    };
  }
}
