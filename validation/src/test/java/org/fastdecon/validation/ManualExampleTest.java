package org.fastdecon.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualExampleTest {
  /** What a user has beside the manual's test. */
  private static final String SURROUNDINGS =
      """
      import static org.assertj.core.api.Assertions.assertThat;
      import java.util.List;
      import org.fastdecon.core.*;
      import org.fastdecon.validation.*;
      import org.junit.jupiter.api.Test;

      record MyConvolver(Convolver real) implements Convolver {
        MyConvolver(FilterMatrix filters, int block) {
          this(Backends.open("cpu").convolver(filters, block));
        }
        public int inputs() { return real.inputs(); }
        public int outputs() { return real.outputs(); }
        public int blockFrames() { return real.blockFrames(); }
        public void process(float[][] x, int at, float[][] y, int to) { real.process(x, at, y, to); }
        public void process(double[][] x, int at, double[][] y, int to) { real.process(x, at, y, to); }
        public void close() { real.close(); }
      }
      """;

  @Test
  void theTestOfAConvolverCompiles(@TempDir Path folder) throws IOException {
    String manual = Files.readString(Path.of("../docs/validation.md"));
    String example = manual.split("```java", -1)[1].split("```", -1)[0];
    Path source = Files.writeString(folder.resolve("MyConvolverTest.java"), SURROUNDINGS + example);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", source.toString());

    assertThat(example).contains("runConvolver");
    assertThat(status).as("%s", errors).isZero();
  }
}
