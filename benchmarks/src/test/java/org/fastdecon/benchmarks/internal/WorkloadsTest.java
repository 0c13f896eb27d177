package org.fastdecon.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Detail;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Trial;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Convolution;
import org.fastdecon.benchmarks.internal.workloads.Decomposition;
import org.fastdecon.benchmarks.internal.workloads.FilterDesign;
import org.fastdecon.benchmarks.internal.workloads.Solve;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Convolver;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.SpectrumMatrix;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadsTest {
  private static final Backend CPU = Backends.open("cpu");

  static List<Workload> workloads() {
    return List.of(
        new Solve(3, 2, 4, 50),
        new Decomposition(3, 5, 20, Precision.DOUBLE),
        new Transform(64, 5),
        new FilterDesign(2, 3, 16, 51, 0.01),
        new FilterDesign(3, 2, 16, 64, 0.01),
        new Convolution(3, 2, 256, 9000, 0),
        new Convolution(2, 3, 256, 1280, 128));
  }

  private static Measurement measure(Peer peer, Workload workload) {
    return peer.measure(
        new Round("", workload, workload.precision(), new Effort(0, 0, 2, 0.001, 0), true, ""));
  }

  private static OutputCheck verdict(Workload workload, Backend backend) {
    try (Trial trial = workload.prepare(backend)) {
      trial.run();
      return trial.check();
    }
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void aRightOutputPassesAndASlightlyWrongOneDoesNot(Workload workload) {
    Backend offByATenThousandth =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  if (arguments != null && arguments[0] instanceof FilterMatrix filters) {
                    arguments[0] = TestMatrices.scaled(filters, 1.0001);
                  }
                  if (arguments != null
                      && arguments[arguments.length - 1] instanceof double[] beta) {
                    arguments[arguments.length - 1] =
                        Arrays.stream(beta).map(value -> 1.0001 * value).toArray();
                  }
                  if (arguments != null
                      && arguments[0] instanceof SpectrumMatrix spectra
                      && workload instanceof Decomposition) {
                    spectra.path(0, 0)[6] *= 1.0001;
                  }
                  return method.invoke(CPU, arguments);
                });

    assertThat(verdict(workload, CPU).passed()).isTrue();
    assertThat(verdict(workload, offByATenThousandth).passed()).isFalse();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {"process-apply-3x2:taps=300:block=64:seconds=0.1", "process-design-1x2:taps=50"})
  void aPeersProgramGetsTheCommandsCheckAndHasItsMemoryWatched(String name) {
    Workload workload = Catalogue.named(name);
    List<Peer> peers = Peer.all(List.of()).stream().filter(peer -> peer.takes(workload)).toList();

    assertThat(peers).isNotEmpty();
    for (Peer peer : peers) {
      Prerequisites.need(peer.isInstalled(), peer.install());
      Measurement result = measure(peer, workload);
      assertThat(result.verdict().passed()).as(peer.id()).isTrue();
      if (Files.exists(Path.of("/proc/self/status")) && !peer.id().equals("brutefir")) {
        assertThat(result.details()).containsKey(Detail.PEAK_MEMORY);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {777, 12_345, 23_456})
  void oneWrongSampleFailsAStream(int wrong) {
    Convolution stream = new Convolution(3, 2, 50, 8000, 8000);
    float[][] output = new float[3][8000];
    try (Convolver convolver = CPU.convolver(stream.filters().toFilters(3, 2), 8000)) {
      convolver.process(stream.audio().toChannels(2), 0, output, 0);
    }
    assertThat(stream.check(Values.of(output), Precision.SINGLE).passed()).isTrue();

    output[wrong / 8000][wrong % 8000] += 1e-5f;
    assertThat(stream.check(Values.of(output), Precision.SINGLE).passed()).isFalse();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("workloads")
  void everyPeerAgreesWithUs(Workload workload) {
    OutputCheck ours = verdict(workload, CPU);
    List<Peer> peers = Peer.all(List.of()).stream().filter(peer -> peer.takes(workload)).toList();

    assertThat(peers).isNotEmpty();
    for (Peer peer : peers) {
      Prerequisites.need(peer.isInstalled(), peer.install());
      Measurement result = measure(peer, workload);
      assertThat(result.verdict().against(ours).passed()).as(peer.id()).isTrue();
      assertThat(result.samples()).hasSize(2);
      assertThat(result.version()).isNotBlank();
    }
  }
}
