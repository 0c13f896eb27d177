package org.fastdecon.gpu.internal.opencl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.fastdecon.gpu.internal.driver.Libc;

/** The environment variables that PoCL reads when it starts. The user's own values stay. */
final class PoclSettings {
  private static final Set<String> PROCESSOR_DRIVERS =
      Set.of("libpocl-devices-basic.so", "libpocl-devices-pthread.so");

  /** With fewer threads than cores, bound processes would all crowd onto the first ones. */
  private static final String THREAD_COUNTS = "POCL_(MAX_PTHREAD_COUNT|CPU_MAX_CU_COUNT)";

  private PoclSettings() {}

  static void apply() {
    if (!Libc.IS_LINUX) {
      return;
    }
    // With PoCL's handler, Java's 7 / 0 returns 7.
    Libc.setDefault("POCL_SIGFPE_HANDLER", "0");
    // PoCL aborts the process if it finds no linker, as under a batch job's bare PATH.
    if (Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":"))
        .noneMatch(folder -> new File(folder, "ld").exists())) {
      Libc.setDefault("COMPILER_PATH", "/usr/bin");
    }
    // PoCL offers `basic`, which streams use, only on request. But the request also hides every
    // driver that it does not name, such as those for GPUs.
    if (installedDrivers().equals(PROCESSOR_DRIVERS)) {
      Libc.setDefault("POCL_DEVICES", "pthread basic");
    }
    // Linux often wakes two of PoCL's threads on one core, and a launch ends before it moves one.
    // But PoCL binds its n-th thread to the n-th core, whichever cores the process was given.
    if (System.getenv().keySet().stream().noneMatch(name -> name.matches(THREAD_COUNTS))
        && mayUseEveryCore(
            Path.of("/proc/self/status"), Path.of("/sys/devices/system/cpu/online"))) {
      Libc.setDefault("POCL_AFFINITY", "1");
    }
  }

  /** Takes the files in which Linux lists the process's cores and the machine's. */
  static boolean mayUseEveryCore(Path status, Path online) {
    try {
      return Files.readAllLines(status, ISO_8859_1)
          .contains("Cpus_allowed_list:\t" + Files.readString(online).strip());
    } catch (IOException unknown) {
      return false;
    }
  }

  /** Returns the files of PoCL's drivers, which lie in a folder beside its library. */
  private static Set<String> installedDrivers() {
    try {
      registeredLibraries().stream()
          .filter(name -> name.contains("libpocl"))
          .forEach(Libc::openLibrary);
      Set<String> drivers = new HashSet<>();
      for (String mapping : Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1)) {
        if (mapping.contains("/libpocl.so")) {
          File folder =
              new File(new File(mapping.substring(mapping.indexOf('/'))).getParent(), "pocl");
          drivers.addAll(List.of(Objects.requireNonNullElse(folder.list(), new String[0])));
        }
      }
      drivers.removeIf(file -> !file.startsWith("libpocl-devices-"));
      return drivers;
    } catch (IOException | UnsatisfiedLinkError unknown) {
      return Set.of();
    }
  }

  /** Returns what the OpenCL loader will load. Its variable names a folder, a file or a library. */
  private static List<String> registeredLibraries() throws IOException {
    File usual = new File("/etc/OpenCL/vendors");
    String named = System.getenv().getOrDefault("OCL_ICD_VENDORS", "");
    File vendors =
        usual
            .toPath()
            .resolve(named.contains("/") ? new File(named).getAbsolutePath() : named)
            .toFile();
    List<String> libraries = new ArrayList<>();
    for (File file : Objects.requireNonNullElse(vendors.listFiles(), new File[] {vendors})) {
      if (file.getName().endsWith(".icd")) {
        libraries.add(Files.readString(file.toPath()).strip());
      } else if (file.equals(vendors)) {
        libraries.add(named);
      }
    }
    return libraries;
  }
}
