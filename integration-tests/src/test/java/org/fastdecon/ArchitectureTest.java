package org.fastdecon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fastdecon");

  /** One idea, which is in three packages only as they have three sorts of reader. */
  private static final DescribedPredicate<JavaClass> FOUNDATION =
      JavaClass.Predicates.resideInAnyPackage(
          "org.fastdecon.core", "org.fastdecon.core.spi", "org.fastdecon.core.internal");

  private static final List<String> MODULES =
      List.of(
          "core",
          "cpu",
          "simd",
          "kernels",
          "gpu",
          "validation",
          "benchmarks",
          "results",
          "formats",
          "external",
          "cli",
          "testing");

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "kernels, ''",
    "cpu, core",
    "simd, core",
    "gpu, core kernels",
    "validation, core",
    "benchmarks, core external results",
    "results, core",
    "formats, core",
    "external, core formats validation"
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
    "jdk.incubator.vector.., ..simd.internal.vector",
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
  void noTwoClassesShareAName() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  /** The build asks for this to shorten the start, and a profile can override it unnoticed. */
  @Test
  void noConcatenationIsLinkedAtRunTime() throws IOException {
    for (JavaClass type : PRODUCT) {
      try (InputStream file = type.getSource().orElseThrow().getUri().toURL().openStream()) {
        assertThat(new String(file.readAllBytes(), ISO_8859_1).contains("StringConcatFactory"))
            .as("%s links a concatenation", type.getName())
            .isFalse();
      }
    }
  }

  /** So someone else's backend can use all that ours do. */
  @Test
  void aBackendUsesNoInternalsOfCore() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage("org.fastdecon.cpu..", "org.fastdecon.simd..", "org.fastdecon.gpu..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fastdecon.core..internal")
        .check(PRODUCT);
  }

  /** Every package is a slice of its own, also against its parent. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "core",
        "cpu",
        "simd",
        "gpu",
        "validation",
        "benchmarks",
        "results",
        "formats",
        "external",
        "cli"
      })
  void thePackagesOfAModuleFormNoCycle(String module) {
    SlicesRuleDefinition.slices()
        .matching("org.fastdecon.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(FOUNDATION, FOUNDATION)
        .check(
            PRODUCT.that(JavaClass.Predicates.resideInAPackage("org.fastdecon." + module + "..")));
  }
}
