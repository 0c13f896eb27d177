package org.fastdecon.core.spi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProcessorNameTest {
  @Test
  void generationsThatShareANameAreToldApart() {
    assertThat(name("cpu family\t: 23\nmodel\t\t: 1\nmodel name\t: AMD EPYC\n\nmodel\t\t: 9"))
        .isEqualTo("AMD EPYC, model 23/1");
    assertThat(name("cpu family\t: 26\nmodel\t\t: 2\nmodel name\t: AMD EPYC"))
        .isEqualTo("AMD EPYC, model 26/2");
  }

  @Test
  void armIsNamedByMakerAndPart() {
    assertThat(name("CPU implementer\t: 0x41\nCPU part\t: 0xd0c\npower management:"))
        .isEqualTo("aarch64, model 0x41/0xd0c");
  }

  @Test
  void anUnknownLayoutLeavesTheArchitecture() {
    assertThat(name("something else")).isEqualTo("aarch64");
  }

  private static String name(String cpuinfo) {
    return ProcessorName.from(cpuinfo.lines().toList(), "aarch64");
  }
}
