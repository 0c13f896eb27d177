package org.fastdecon.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.gpu.internal.engine.Engine;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.Processes;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that uses fastdecon as a library has no launcher to preload or set anything. */
@Tag("slow")
class LibraryUseTest {
  private static final int THREADS = 4;
  private static final int ROUNDS = 100;

  /** JNA starts these when it is loaded. They belong to no backend. */
  private static final Set<String> ONCE_FOR_THE_JVM = Set.of("JNA Cleaner", "process reaper");

  @TempDir Path folder;

  /** Uses a backend from several threads, closes it, and looks at what is left of the JVM. */
  static final class Host {
    private Host() {}

    public static void main(String[] arguments) throws Exception {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      try (Backend backend = Backends.open(arguments[0])) {
        FastDeconvolution.withTaps(1 << 16).beta(1).design(TestMatrices.noise(2, 2, 9, 1), backend);
        System.out.println(differingRounds(backend) + " rounds differ");
        // Left open on purpose.
        backend.convolver(TestMatrices.noise(1, 1, 20_000, 1), 64);
      }
      System.out.println(
          "new threads: "
              + Thread.getAllStackTraces().keySet().stream()
                  .filter(thread -> !before.contains(thread))
                  .map(Thread::getName)
                  .filter(name -> !ONCE_FOR_THE_JVM.contains(name))
                  .toList());
      faultInEveryWay(arguments);
    }

    private static int differingRounds(Backend backend) throws Exception {
      List<double[][]> inTurn =
          IntStream.range(0, THREADS).mapToObj(job -> play(backend, job)).toList();
      int differing = 0;
      for (int round = 0; round < ROUNDS; round++) {
        Object[] together = new Object[THREADS];
        List<Thread> threads =
            IntStream.range(0, THREADS)
                .mapToObj(job -> new Thread(() -> together[job] = play(backend, job)))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
          thread.join();
        }
        differing += Arrays.deepEquals(together, inTurn.toArray()) ? 0 : 1;
      }
      return differing;
    }

    /** Half of the jobs are streams, and half take the backend's own blocks. */
    private static double[][] play(Backend backend, int job) {
      FilterMatrix filters = TestMatrices.noise(2, 2, 1500, job);
      try (Convolver convolver =
          job % 2 == 0 ? backend.convolver(filters, 128) : backend.convolver(filters)) {
        int frames = Engine.roundUp(4096, convolver.blockFrames());
        FilterMatrix audio = TestMatrices.noise(2, 1, frames, job);
        double[][] samples = {audio.path(0, 0), audio.path(1, 0)};
        for (int start = 0; start < frames; start += convolver.blockFrames()) {
          convolver.process(samples, start, samples, start);
        }
        return samples;
      }
    }

    /** The JVM handles both of these by signal. */
    private static void faultInEveryWay(String[] arguments) {
      try {
        System.out.println("7 / 0 = " + 7 / (arguments.length - 1));
      } catch (ArithmeticException expected) {
        System.out.println("division throws");
      }
      System.out.println(
          IntStream.range(0, 200_000)
                  .parallel()
                  .filter(index -> isNull(index % 1000 == 0 ? null : arguments))
                  .count()
              + " nulls");
    }

    @SuppressWarnings("CatchingUnchecked")
    private static boolean isNull(String[] array) {
      try {
        return array.length == 0;
      } catch (RuntimeException expected) {
        return true;
      }
    }
  }

  @Test
  void onTheReference() {
    assertUnharmed("cpu", Map.of());
  }

  @Test
  void onTheFirstOpenClDevice() {
    Prerequisites.openCl();

    assertUnharmed("opencl", Map.of("POCL_CACHE_DIR", folder.toString()));
  }

  @Test
  void onIntelsRuntime() {
    Path intel = Prerequisites.runtime("intel");

    assertUnharmed(
        "opencl",
        Map.of(
            "OCL_ICD_VENDORS",
            intel.resolve("etc/OpenCL/vendors").toString(),
            "LD_PRELOAD",
            intel.resolve("lib/libstdc++.so.6").toString()));
  }

  @Test
  void closingGivesEveryBufferBack() {
    WatchedContext.Tally tally = new WatchedContext.Tally();
    try (Backend backend = WatchedContext.device("", "watched", tally, "").open(Precision.SINGLE)) {
      FilterMatrix filters = TestMatrices.noise(2, 2, 600, 1);
      backend.solve(backend.spectra(filters, 1024), new double[513]);
      backend.convolver(filters, 256);
      assertThat(tally.buffers).isPositive();
    }
    assertThat(tally.buffers).isZero();
  }

  private void assertUnharmed(String backend, Map<String, String> environment) {
    Processes.Ended ended = Processes.run(folder, environment, Processes.java(Host.class, backend));

    assertThat(ended.output().lines())
        .contains("0 rounds differ", "new threads: []", "division throws", "200 nulls");
    assertThat(ended.status()).isZero();
  }
}
