package org.fastdecon.gpu.internal.opencl;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Keeps a driver from taking the JVM's signals. PoCL's SIGFPE handler makes Java's {@code 7 / 0}
 * return 7, and LLVM takes SIGSEGV, through which the JVM finds null pointers and stops threads.
 *
 * <p>With the JDK's {@code libjsig} preloaded, as the launcher has it, the JVM defends itself. Else
 * its handlers are saved before a call into the driver and put back afterwards.
 */
final class SignalGuard {
  /** The standard signals; the real-time ones above them are of no interest to LLVM. */
  private static final int SIGNALS = 32;

  /** More than a {@code struct sigaction} takes on any Linux. */
  private static final int ACTION_BYTES = 256;

  private static final boolean NEEDED =
      System.getProperty("os.name").equals("Linux")
          && !System.getenv().getOrDefault("LD_PRELOAD", "").contains("libjsig");

  private SignalGuard() {}

  static <T> T around(Supplier<T> driverCall) {
    return NEEDED ? Posix.restoringHandlers(driverCall) : driverCall.get();
  }

  /** Apart, so that JNA is loaded only where it is needed. */
  private static final class Posix {
    private static final NativeLibrary C = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);

    static {
      // Other threads may divide by zero while PoCL loads, so it must not take SIGFPE at all.
      call("setenv", "POCL_SIGFPE_HANDLER", "0", 0);
    }

    static synchronized <T> T restoringHandlers(Supplier<T> driverCall) {
      try (Memory saved = new Memory((long) SIGNALS * ACTION_BYTES)) {
        int[] readable =
            IntStream.range(1, SIGNALS)
                .filter(
                    signal ->
                        call("sigaction", signal, 0L, saved.share((long) signal * ACTION_BYTES))
                            == 0)
                .toArray();
        try {
          return driverCall.get();
        } finally {
          for (int signal : readable) {
            call("sigaction", signal, saved.share((long) signal * ACTION_BYTES), 0L);
          }
        }
      }
    }

    private static int call(String function, Object... arguments) {
      return C.getFunction(function).invokeInt(arguments);
    }
  }
}
