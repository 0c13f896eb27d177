package org.fastdecon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** What all commands have in common. */
class MainTest {
  @Test
  void aResultThatCannotBePrintedIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();

    assertThat(Main.run(closed, new PrintWriter(err), "--version")).isEqualTo(2);
    assertThat(err.toString()).contains("stdout could not be written");
  }

  @Test
  void everyCommandHasHelpWithAnExampleAndCompletion() {
    String completion = Outcome.of("completion").out();
    assertThat(completion).contains("min-phase", "equalizer-apo", "opencl");
    for (String command : Main.commandLine().getSubcommands().keySet()) {
      assertThat(Outcome.of("help", command).out()).contains("Example", "fastdecon " + command);
      assertThat(completion).contains("_picocli_fastdecon_" + command);
    }
  }
}
