package org.fastdecon.benchmarks.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.fastdecon.benchmarks.internal.subject.BackendSubject;
import org.fastdecon.benchmarks.internal.subject.Build;
import org.fastdecon.benchmarks.internal.subject.ProgramSubject;
import org.fastdecon.benchmarks.internal.subject.Subject;
import org.fastdecon.external.internal.ExternalDevice;
import org.fastdecon.results.internal.compare.NoiseRule;
import org.fastdecon.results.internal.run.Checkout;
import org.fastdecon.results.internal.run.DeviceInfo;
import org.fastdecon.results.internal.run.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * What the subjects of a run take turns with.
 *
 * @param build the base of fastdecon's backends, and {@code program} that of the user's program
 * @param rule tells when a row has had enough rounds for a verdict
 */
public record Base(@Nullable Build build, @Nullable ExternalDevice program, NoiseRule rule) {
  Subject of(Subject next) {
    return next instanceof BackendSubject backend
        ? new BackendSubject(backend.id(), backend.device(), requireNonNull(build))
        : new ProgramSubject(requireNonNull(program));
  }

  /** Begins the base's record, given the new one. */
  RunRecord beside(RunRecord next) {
    List<DeviceInfo> devices =
        next.devices().stream()
            .map(
                device ->
                    program != null && program.id().equals(device.id())
                        ? DeviceInfo.of(program)
                        : device)
            .toList();
    return next.ofBase(build == null ? requireNonNull(next.version()) : build.version(), devices)
        .withCommit(commit(next).orElse(null));
  }

  /** A program that seems to be of the new one's commit is more likely a copy of unknown origin. */
  private Optional<String> commit(RunRecord next) {
    return program == null
        ? Checkout.commitOf(requireNonNull(build).home())
        : Checkout.commitOfProgram(program.command().line())
            .filter(commit -> !commit.equals(next.commit()));
  }
}
