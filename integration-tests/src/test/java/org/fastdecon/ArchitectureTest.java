package org.fastdecon;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fastdecon");
  private static final List<String> MODULES =
      List.of(
          "core",
          "cpu",
          "kernels",
          "gpu",
          "validation",
          "benchmarks",
          "results",
          "formats",
          "cli",
          "testing");

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "kernels, ''",
    "cpu, core",
    "gpu, core kernels",
    "validation, core",
    "benchmarks, core",
    "results, core",
    "formats, core"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] forbidden =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "org.fastdecon." + other + "..")
            .toArray(String[]::new);

    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.fastdecon." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.jocl.., ..gpu.internal.opencl",
    "jcuda.., ..gpu.internal.cuda",
    "org.jtransforms.., ..cpu.internal"
  })
  void aBindingStaysInItsPackage(String library, String home) {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  @Test
  void thePackagesOfCoreFormNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("org.fastdecon.core.(*)..")
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }
}
