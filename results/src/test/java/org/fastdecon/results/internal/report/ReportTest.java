package org.fastdecon.results.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.BenchmarkResult;
import org.fastdecon.results.internal.run.BenchmarkResult.Phases;
import org.fastdecon.results.internal.run.Examples;
import org.fastdecon.results.internal.run.Roofline;
import org.fastdecon.results.internal.run.RunRecord;
import org.junit.jupiter.api.Test;

/** The figures that tables and charts derive from a record. */
class ReportTest {
  private static final RunRecord RECORD =
      Examples.on("Example GPU")
          .withChecks(
              List.of(Examples.check("papers/poles/a", 5e-11), Examples.check("papers/poles/b", 1)))
          .withBenchmarks(
              1,
              List.of(
                  Examples.workload("solve")
                      .work(2e9, 16e9)
                      .phases(new Phases(1.0, 0.125, 0.625, 0.25, 1.0))
                      .peakMemory(3 << 20)
                      .timed(Examples.forks(0.25, 0.5, 0.625)),
                  Examples.workload("sweep-64")
                      .sweep("sweep", 64, "bins")
                      .work(4e9, 3e9)
                      .timed(Examples.forks(0.5)),
                  Examples.workload("fft").failed("wrong result")),
              List.of(
                  BenchmarkResult.of("solve", "eigen", Precision.DOUBLE)
                      .peer(new BenchmarkResult.Peer("eigen", "3.4", null, null))
                      .timed(Examples.forks(1.5))),
              List.of(new Roofline("opencl", Precision.DOUBLE, 10e9, 50e9, null)));

  @Test
  void theTableGivesSpreadShareOfTheRooflineAndLead() {
    // The solve needs 0.32 s for its arithmetic, and the sweep 0.4 s for its memory.
    assertThat(BenchmarkTable.text(RECORD).replaceAll(" +", " ").lines().skip(1))
        .containsExactly(
            "solve opencl double 500 ms ±38% 64% 3× eigen; host to host 1 s; 3 MiB",
            "solve eigen double 1.5 s ±0% 3.4",
            "sweep-64 opencl double 500 ms ±0% 80%",
            "fft opencl double FAIL wrong result",
            "roofline of opencl, double: 10 GB/s, 50 GFLOP/s");
  }

  @Test
  void theChartsHoldTheDerivedFigures() {
    String page = Report.of(List.of(new NamedRecord("record", RECORD))).toHtml();

    String content = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    assertThat(content.replace("\"", ""))
        .contains("<td class=bad>1 pass, 1 fail</td>")
        .as("the record's failures: a check and a workload")
        .contains("<td class=bad>2</td>")
        .as("the failed workload, with its reason")
        .containsPattern(
            "failed workload(?s).{0,99}?<tr><td>fft</td>[^/]*/td><td>wrong result</td>")
        .as("error over tolerance")
        .contains("[0.5,0.0,papers/poles/a]")
        .as("the median, and the peer's time over it")
        .contains("points:[[0.5,0.0]]", "points:[[3.0,0.0]]")
        .as("GFLOP/s against size, and against operations per byte")
        .contains("points:[[64.0,6.0]]", "points:[[8.0,32.0,solve]]")
        .as("the roofline")
        .contains("points:[[0.1,1.0],[5.0,50.0],[100.0,50.0]]")
        .as("host to host, and on the device")
        .contains("<td>solve</td><td>opencl, double</td><td>1 s</td><td>625 ms (wall clock)</td>")
        .as("each stage's percentage")
        .contains("upload,points:[[12.5,", "kernels,points:[[62.5,", "download,points:[[25.0,");
  }
}
