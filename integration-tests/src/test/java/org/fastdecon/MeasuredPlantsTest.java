package org.fastdecon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.FilterMatrix;
import org.fastdecon.core.Precision;
import org.fastdecon.core.design.FastDeconvolution;
import org.fastdecon.core.design.PerChannel;
import org.fastdecon.core.iir.IirFilter.Form;
import org.fastdecon.core.iir.IirInversion;
import org.fastdecon.formats.Direction;
import org.fastdecon.formats.Responses;
import org.fastdecon.testing.Prerequisites;
import org.fastdecon.testing.TestMatrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Designs that need a reader of files or a device. */
class MeasuredPlantsTest {
  private static final Backend CPU = Backends.open("cpu");

  @ParameterizedTest
  @EnumSource(Form.class)
  void theFullKemarResponseInverts(Form form) {
    Path sofa = Path.of("/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa");
    Prerequisites.need(Files.exists(sofa), "libmysofa1 is not installed");
    FilterMatrix front =
        Responses.reader().sources(List.of(Direction.of(0, 0))).read(List.of(sofa)).matrix();

    assertThat(IirInversion.inForm(form).design(PerChannel.channel(front, 0), CPU).residualDb())
        .isLessThan(-110);
  }

  @ParameterizedTest
  @CsvSource({
    "kemar/left-5 kemar/right-5, 4096",
    "office/source-1 office/source-2 office/source-3 office/source-4, 16384"
  })
  void openClAgreesWithTheReference(String names, int taps) {
    FilterMatrix plant =
        Responses.read(
            Stream.of(names.split(" "))
                .map(name -> Prerequisites.data(name + ".wav"))
                .toArray(Path[]::new));
    FastDeconvolution method = FastDeconvolution.withTaps(taps).delay(taps / 2).beta(1e-4);
    try (Backend openCl = Prerequisites.openCl().open(Precision.DOUBLE)) {
      assertThat(
              TestMatrices.error(
                  method.design(plant, CPU).filters(), method.design(plant, openCl).filters()))
          .isLessThan(1e-10);
    }
  }
}
