package org.fastdecon.core.measure;

import java.util.OptionalInt;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.spi.Require;

/**
 * Turns recordings of a sweep into impulse responses, at their true level and on one clock. It
 * corrects the drift of the recorder's clock, leaves out the harmonics, and ends each response
 * where it sinks into the noise. The sweep may be a {@link Sweep} or another tool's.
 *
 * <pre>{@code
 * MeasuredPlant measured = Deconvolution.of(sweep).run(recording, backend);
 * measured.warnings().forEach(System.err::println);
 * FilterMatrix plant = measured.responses();
 * }</pre>
 */
public final class Deconvolution {
  private final Schedule schedule;
  private final double rate;
  private OptionalInt loopback = OptionalInt.empty();

  private Deconvolution(FilterMatrix sweep) {
    Require.finite("sweep", sweep);
    schedule = new Schedule(sweep);
    rate = sweep.sampleRate();
  }

  /**
   * Prepares for recordings of a sweep, given as it was played. Channels that play it in turn are
   * the plant's loudspeakers.
   */
  public static Deconvolution of(FilterMatrix sweep) {
    return new Deconvolution(sweep);
  }

  /**
   * Names the recording's channel, counted from 0, that took the first loudspeaker's signal through
   * a cable. The other channels are divided by it, which removes the interface's own gain, delay
   * and response. It changes this deconvolution and returns it.
   */
  public Deconvolution loopback(int channel) {
    loopback = OptionalInt.of(channel);
    return this;
  }

  /** Returns the responses in a recording, whose channels are microphones. */
  public MeasuredPlant run(FilterMatrix recording, Backend backend) {
    Require.finite("recording", recording);
    Require.that(
        recording.sampleRate() == rate,
        "the recording is at %.0f Hz, but the sweep is at %.0f Hz; nothing is resampled",
        recording.sampleRate(),
        rate);
    Require.that(
        recording.taps() >= 0.9 * (schedule.sweep().length - 2 * schedule.fade()),
        "the recording lasts %.2f s, less than the sweep's %.2f s; it is the wrong sweep, or the two are swapped",
        recording.taps() / rate,
        (schedule.sweep().length - 2 * schedule.fade()) / rate);
    loopback.ifPresent(
        channel -> {
          Require.that(
              recording.paths() > 1, "`loopback()` needs a recording with a microphone besides");
          Require.that(
              channel >= 0 && channel < recording.paths(),
              "`loopback()` must be one of the recording's %d channels",
              recording.paths());
        });
    return new Take(schedule, new Recording(recording), loopback, backend).measure();
  }
}
