package org.fastdecon.cli.internal.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.cli.internal.suite.ValidationRunner.Verdicts;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.DeviceException;
import org.fastdecon.core.Precision;
import org.fastdecon.results.internal.run.Status;
import org.fastdecon.validation.Validation;
import org.junit.jupiter.api.Test;

/** A device that fails gives status 3, not the 1 of a wrong answer, and spares the others. */
class LostDeviceTest {
  private static final Device CPU = Backends.device("cpu");

  private record Lost(
      String id,
      String name,
      String driver,
      Kind kind,
      List<Precision> precisions,
      Map<String, String> limits)
      implements Device {
    @Override
    public Backend open(Precision precision) {
      throw new DeviceException("lost: the device is gone");
    }
  }

  @Test
  void validateRecordsTheFaultAndGoesOn() {
    Device lost = new Lost("lost", "", "", Device.Kind.GPU, CPU.precisions(), Map.of());
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    Verdicts verdicts =
        new ValidationRunner(new PrintWriter(out), new PrintWriter(err), false)
            .run(
                Validation.all().only("papers/differentiator"),
                List.of(
                    new TimedDevice(lost, Precision.DOUBLE),
                    new TimedDevice(CPU, Precision.DOUBLE)));

    assertThat(verdicts.exitStatus()).isEqualTo(3);
    assertThat(verdicts.count(Status.FAIL)).isOne();
    assertThat(verdicts.count(Status.PASS)).isPositive();
    assertThat(out.toString()).contains("lost, double: 0 passed, 1 failed, 0 skipped");
    assertThat(err.toString()).contains("error: lost: the device is gone");
  }
}
