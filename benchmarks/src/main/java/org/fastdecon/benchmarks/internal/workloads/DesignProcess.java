package org.fastdecon.benchmarks.internal.workloads;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.benchmarks.internal.trial.Values;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Scratch;

/** {@code fastdecon design}, from a WAV file per loudspeaker to a float WAV file. */
public record DesignProcess(FilterDesign job) implements WholeProcess {
  public DesignProcess {
    FloatWav.requireSize(job.rows() * job.columns(), job.taps());
  }

  @Override
  public Precision precision() {
    return job.precision();
  }

  @Override
  public List<String> writeInputs(Scratch scratch) {
    List<String> files = plantFiles();
    int samples = job.rows() * job.plantTaps();
    for (int loudspeaker = 0; loudspeaker < job.columns(); loudspeaker++) {
      Values responses = job.plant().slice(loudspeaker * samples, samples);
      FloatWav.write(scratch, files.get(loudspeaker), job.rows(), responses);
    }
    List<String> arguments = new ArrayList<>(List.of("design"));
    arguments.addAll(files);
    arguments.addAll(List.of("-o", OUTPUT));
    arguments.addAll(
        List.of("--taps", Integer.toString(job.taps()), "--beta", Double.toString(job.beta())));
    return arguments;
  }

  List<String> plantFiles() {
    return IntStream.range(0, job.columns()).mapToObj(n -> "loudspeaker-" + n + ".wav").toList();
  }

  /** The file holds floats, whatever the design's precision. */
  @Override
  public OutputCheck check(Scratch scratch, List<String> printed) {
    Values filters = FloatWav.read(scratch, OUTPUT, job.rows() * job.columns(), job.taps());
    return job.check(filters, Precision.SINGLE);
  }
}
