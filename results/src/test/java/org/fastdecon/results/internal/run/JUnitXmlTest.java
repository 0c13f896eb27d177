package org.fastdecon.results.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fastdecon.results.internal.run.Examples.MARKUP;

import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class JUnitXmlTest {
  @TempDir Path folder;

  @Test
  void eachBackendIsASuiteWithItsFailuresAndSkips() throws Exception {
    RunRecord record = RecordFiles.read(Examples.FORMAT_1);

    assertThat(query(record, "concat(/*/@tests, /*/@failures, /*/@skipped)")).isEqualTo("311");
    assertThat(query(record, "//testsuite[@failures=1]/@name"))
        .isEqualTo("fastdecon.opencl.single");
    assertThat(query(record, "//failure/@message")).contains("actual NaN");
    assertThat(query(record, "//testcase[@name='measured']/skipped/@message")).isEqualTo("no data");
  }

  @Test
  void markupAndCharactersThatXmlForbidsStayText() throws Exception {
    RunRecord record =
        Examples.on(MARKUP)
            .withChecks(List.of(Examples.skipped(MARKUP, "a\0\033\uD800b" + MARKUP)));

    assertThat(query(record, "//property[@name='device']/@value")).isEqualTo(MARKUP);
    assertThat(query(record, "//testcase/@name")).isEqualTo(MARKUP);
    assertThat(query(record, "//skipped")).isEqualTo("Eq. 1: a b" + MARKUP);
  }

  private String query(RunRecord record, String xpath) throws Exception {
    Path file = folder.resolve("junit.xml");
    JUnitXml.write(record, file);
    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    return XPathFactory.newInstance().newXPath().evaluate(xpath, xml);
  }
}
