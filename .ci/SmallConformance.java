import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;
import org.fastdecon.core.Precision;
import org.fastdecon.validation.Check;
import org.fastdecon.validation.Validation;

/** Runs the small conformance checks on the devices named, and fails unless all pass. */
public final class SmallConformance {
  public static void main(String[] names) {
    boolean passed = true;
    for (String name : names) {
      Device device = Backends.device(name);
      for (Precision precision : device.precisions()) {
        try (Backend backend = device.open(precision)) {
          List<Check> checks = Validation.smallConformance().run(backend);
          List<Check> others =
              checks.stream().filter(check -> check.status() != Check.Status.PASS).toList();
          others.forEach(System.out::println);
          System.out.printf(
              "%s, %s, on %s with %s: %d of %d passed%n",
              name,
              precision,
              System.getProperty("os.arch"),
              device.driver(),
              checks.size() - others.size(),
              checks.size());
          passed &= others.isEmpty();
        }
      }
    }
    System.exit(passed ? 0 : 1);
  }
}
