package org.fastdecon.results.internal.run;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fastdecon.core.spi.AtomicFile;
import org.fastdecon.results.internal.Text;

/** A record's checks as the JUnit XML that CI servers show: a suite per backend and precision. */
public final class JUnitXml {
  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** Writes a record's checks; the file is replaced whole or not at all. */
  public static void write(RunRecord record, Path file) {
    write(record.checks(), record::device, file);
  }

  /** Writes checks that belong to no device. */
  public static void write(List<CheckResult> checks, Path file) {
    write(checks, backend -> Optional.empty(), file);
  }

  private static void write(
      List<CheckResult> checks, Function<String, Optional<DeviceInfo>> devices, Path file) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      new JUnitXml(xml).document(checks, devices);
      xml.close();
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException(impossible);
    }
    AtomicFile.writeString(file, text + "\n");
  }

  private void document(List<CheckResult> checks, Function<String, Optional<DeviceInfo>> devices)
      throws XMLStreamException {
    Map<String, List<CheckResult>> suites =
        checks.stream().collect(groupingBy(JUnitXml::suiteName, LinkedHashMap::new, toList()));
    xml.writeStartDocument("UTF-8", "1.0");
    open(0, "testsuites", "name", "fastdecon");
    counts(checks);
    for (Map.Entry<String, List<CheckResult>> suite : suites.entrySet()) {
      open(1, "testsuite", "name", suite.getKey());
      counts(suite.getValue());
      DeviceInfo device = devices.apply(suite.getValue().get(0).backend()).orElse(null);
      if (device != null) {
        properties(device);
      }
      for (CheckResult check : suite.getValue()) {
        testCase(check);
      }
      close(1);
    }
    close(0);
  }

  private static String suiteName(CheckResult check) {
    return "fastdecon." + check.backend() + "." + check.precision();
  }

  private void counts(List<CheckResult> checks) throws XMLStreamException {
    xml.writeAttribute("tests", String.valueOf(checks.size()));
    xml.writeAttribute("failures", count(checks, Status.FAIL));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute("skipped", count(checks, Status.SKIP));
  }

  private static String count(List<CheckResult> checks, Status status) {
    return String.valueOf(checks.stream().filter(check -> check.status() == status).count());
  }

  private void properties(DeviceInfo device) throws XMLStreamException {
    open(2, "properties");
    open(3, "property", "name", "device", "value", device.name());
    xml.writeEndElement();
    open(3, "property", "name", "driver", "value", device.driver());
    xml.writeEndElement();
    close(2);
  }

  private void testCase(CheckResult check) throws XMLStreamException {
    open(2, "testcase", "classname", suiteName(check), "name", check.id());
    switch (check.status()) {
      case PASS -> open(3, "system-out");
      case FAIL -> open(3, "failure", "message", check.detail());
      case SKIP -> open(3, "skipped", "message", check.detail());
    }
    String source = check.source() == null ? "" : check.source() + ": ";
    xml.writeCharacters(Text.printable(source + check.detail()));
    xml.writeEndElement();
    close(2);
  }

  private void open(int depth, String element, String... namesAndValues) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i], Text.printable(namesAndValues[i + 1]));
    }
  }

  private void close(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }
}
