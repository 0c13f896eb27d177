package org.fastdecon.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Opens a page in headless Chromium, or skips the test if there is none. */
public final class Chromium {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--enable-logging=stderr",
          "--window-size=1280,900",
          "--dump-dom");

  /** The flag that makes the browser prefer a dark scheme. */
  public static final String DARK = "--blink-settings=preferredColorScheme=0";

  private Chromium() {}

  /**
   * Like {@link #render} at a phone's 390 pixels. Fails if the page would scroll sideways. No
   * window can be that narrow, so the page is copied with its own width set.
   */
  public static Document renderOnPhone(Path page, String... flags)
      throws IOException, InterruptedException {
    String html =
        Files.readString(page)
                .replaceFirst("</head>", "<style>html { width: 390px }</style></head>")
            + "<script>document.body.dataset.width = document.body.scrollWidth</script>";
    Document document = render(Files.writeString(page.resolveSibling("phone.html"), html), flags);
    assertEquals("390", document.body().attr("data-width"), "the page's width");
    return document;
  }

  /**
   * Returns the page as its scripts leave it. Fails if anything reached the console, as a script's
   * error or a blocked load does, or if a chart that is not folded away was not drawn.
   *
   * @param page a file in a temporary folder, where the browser's profile is put too
   */
  public static Document render(Path page, String... flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program().toString()));
    command.addAll(FLAGS);
    command.addAll(List.of(flags));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium refuses to start as root with its sandbox on.
    }
    Path scratch = Files.createTempDirectory(page.toAbsolutePath().getParent(), "chromium");
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.add(page.toUri().toString());
    Path dom = scratch.resolve("dom.html");
    Path log = scratch.resolve("log.txt");

    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(log);
    assertEquals(0, browser.exitValue(), () -> String.join("\n", lines));
    assertEquals(List.of(), lines.stream().filter(line -> line.contains(":CONSOLE")).toList());
    Document document = Jsoup.parse(dom);
    assertEquals(
        document.select(".chart").size() - document.select("details:not([open]) .chart").size(),
        document.select(".chart[data-drawn] svg").size(),
        "charts drawn");
    return document;
  }

  /** Returns the browser, or skips the test. */
  public static Path program() {
    return Prerequisites.findProgram("google-chrome")
        .orElseGet(() -> Prerequisites.program("chromium"));
  }
}
