package org.fastdecon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.util.ElementFilter;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The JVM says nothing of an option for a method that has been renamed; it only runs slower. */
class ArgumentFilesTest {
  private static final Path DIST = Path.of("src/main/dist");
  private static final Pattern METHODS = Pattern.compile("([\\w.]+)\\.([\\w*]+)::([\\w*]+)");

  /** It lists classes without loading them, which would need the Vector API. */
  private final JavacTask compiler =
      (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, null, null, null, null);

  @Test
  void theMethodsThatTheyNameExist() throws IOException {
    StringBuilder options = new StringBuilder();
    for (Path file : argumentFiles()) {
      options.append(Files.readString(file));
    }

    assertThat(METHODS.matcher(options).results())
        .isNotEmpty()
        .allSatisfy(pattern -> assertThat(methods(pattern)).as(pattern.group()).isNotEmpty());
  }

  @Test
  void bothLaunchersReadThem() throws IOException {
    String shell = Files.readString(DIST.resolve("lib/start.sh"));
    String windows = Files.readString(DIST.resolve("bin/fastdecon.cmd"));

    for (Path file : argumentFiles()) {
      String name = file.getFileName().toString();
      String preference = "prefer " + name.replace(".args", " ");
      assertThat(shell).contains(preference);
      assertThat(windows.contains(preference))
          .as(name)
          .isNotEqualTo(Files.readString(file).contains("Linux only"));
    }
  }

  private static List<Path> argumentFiles() throws IOException {
    try (Stream<Path> files = Files.list(DIST.resolve("lib/options"))) {
      return files.toList();
    }
  }

  private Stream<? extends Element> methods(MatchResult pattern) {
    return Stream.ofNullable(compiler.getElements().getPackageElement(pattern.group(1)))
        .flatMap(folder -> folder.getEnclosedElements().stream())
        .filter(type -> isNamed(type, pattern.group(2)))
        .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
        .filter(method -> isNamed(method, pattern.group(3)));
  }

  private static boolean isNamed(Element element, String glob) {
    return element.getSimpleName().toString().matches(glob.replace("*", ".*"));
  }
}
