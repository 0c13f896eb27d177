package org.fastdecon.validation.internal.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.Noise;
import org.fastdecon.validation.internal.common.Reading;
import org.fastdecon.validation.internal.common.RelayingBackend;
import org.fastdecon.validation.internal.common.Signal;

/** Conformance of both convolvers, over enough blocks to go twice through their memory. */
public final class ConvolverCases {
  private static final String SOURCE =
      "Backend.convolver: largest error against the host's convolution, over the rms";

  private static final int CHOSEN = ConvolutionProblem.CHOSEN;

  private record Setup(int outputs, int inputs, int taps, int block) {
    String id() {
      String kind = block == CHOSEN ? "throughput" : "block-" + block;
      return "conformance/convolver/" + kind + "/" + outputs + "x" + inputs + "/" + taps + "-taps";
    }

    boolean small() {
      return taps <= 100 && block <= 100 && (block != CHOSEN || outputs * inputs == 1);
    }
  }

  private static final List<Setup> SETUPS =
      List.of(
          new Setup(1, 1, 1, CHOSEN),
          new Setup(3, 2, 37, CHOSEN),
          new Setup(2, 3, 20_001, CHOSEN),
          new Setup(1, 1, 5, 1),
          new Setup(3, 2, 37, 7),
          new Setup(2, 3, 65, 32),
          new Setup(3, 2, 100, 33),
          new Setup(2, 2, 3, 100),
          new Setup(5, 17, 300, 100),
          new Setup(2, 2, 9001, 128),
          new Setup(3, 2, 6001, 300),
          new Setup(1, 2, 4096, 1023));

  private ConvolverCases() {}

  public static List<Case> cases(BackendUnderTest subject) {
    List<Case> cases = new ArrayList<>();
    for (Setup setup : SETUPS) {
      for (Precision arrays : Precision.values()) {
        String id = setup.id() + (arrays == Precision.SINGLE ? "/floats" : "/doubles");
        cases.add(
            Case.ofAll(id, SOURCE, () -> judge(subject, setup, arrays))
                .small(setup.small())
                .ofHost("stray-writes"));
      }
    }
    cases.add(interleaved(subject, "throughput", CHOSEN, 2));
    cases.add(interleaved(subject, "stream", 64, 24));
    return cases;
  }

  private static List<Reading> judge(BackendUnderTest subject, Setup setup, Precision arrays) {
    Backend backend = subject.backend();
    if (backend instanceof RelayingBackend && arrays != backend.precision()) {
      return List.of(Reading.skipped("", "a program gets its arrays in its own precision only"));
    }
    ConvolutionProblem problem =
        problem(setup, block -> 3 + 2 * setup.taps() / block, subject.random(setup.id()));
    try (GuardedStream stream = problem.open(backend, arrays)) {
      stream.finish();
      return List.of(
          problem.output(backend, stream),
          Reading.near("stray-writes", 0, stream.strayWrites(), 0));
    }
  }

  /**
   * Two convolvers of one shape take turns. Between their blocks, a third is made, used and closed
   * in mid-stream, so that its memory may go to the next.
   */
  private static Case interleaved(BackendUnderTest subject, String name, int block, int blocks) {
    String id = "conformance/convolver/interleaved/" + name;
    Backend backend = subject.backend();
    Precision arrays = backend.precision();
    Setup setup = new Setup(2, 3, 500, block);
    Supplier<Reading> work =
        () -> {
          SplittableRandom random = subject.random(id);
          ConvolutionProblem first = problem(setup, any -> blocks, random);
          ConvolutionProblem second = problem(setup, any -> blocks, random);
          ConvolutionProblem third = problem(setup, any -> 1, random);
          try (GuardedStream one = first.open(backend, arrays);
              GuardedStream other = second.open(backend, arrays)) {
            for (int turn = 0; turn < blocks; turn++) {
              one.step();
              try (GuardedStream brief = third.open(backend, arrays)) {
                brief.step();
              }
              other.step();
            }
            Reading reading = first.outputOrStrayWrites(backend, one);
            return reading.isWrong() ? reading : second.outputOrStrayWrites(backend, other);
          }
        };
    return Case.whole(id, SOURCE, work).ofHost();
  }

  private static ConvolutionProblem problem(
      Setup setup, IntUnaryOperator blocks, SplittableRandom random) {
    FilterMatrix filters = Noise.filters(setup.outputs(), setup.inputs(), setup.taps(), random);
    return new ConvolutionProblem(filters, setup.block(), blocks, Signal.NOISE, random);
  }
}
