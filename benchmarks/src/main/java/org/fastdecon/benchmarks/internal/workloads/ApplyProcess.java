package org.fastdecon.benchmarks.internal.workloads;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.benchmarks.internal.trial.OutputCheck;
import org.fastdecon.core.Precision;
import org.fastdecon.external.internal.process.Scratch;

/** {@code fastdecon apply}, from float WAV files to a float WAV file. */
public record ApplyProcess(Convolution job) implements WholeProcess {
  public static final String FILTERS = "filters.wav";
  public static final String AUDIO = "audio.wav";

  public ApplyProcess {
    FloatWav.requireSize(job.rows() * job.columns(), job.taps());
    FloatWav.requireSize(Math.max(job.rows(), job.columns()), (double) job.frames() + job.taps());
  }

  @Override
  public Precision precision() {
    return job.precision();
  }

  @Override
  public List<String> writeInputs(Scratch scratch) {
    FloatWav.write(scratch, FILTERS, job.rows() * job.columns(), job.filters());
    FloatWav.write(scratch, AUDIO, job.columns(), job.audio());
    List<String> arguments = new ArrayList<>(List.of("apply", FILTERS, AUDIO));
    arguments.addAll(List.of("-o", OUTPUT, "--inputs", Integer.toString(job.columns())));
    if (job.isStream()) {
      arguments.addAll(List.of("--block", Integer.toString(job.blockFrames())));
    }
    return arguments;
  }

  @Override
  public OutputCheck check(Scratch scratch, List<String> printed) {
    return job.check(FloatWav.read(scratch, OUTPUT, job.rows(), job.frames()), precision());
  }
}
