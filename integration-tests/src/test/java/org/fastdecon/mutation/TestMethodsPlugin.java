package org.fastdecon.mutation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.help.PitHelpError;
import org.pitest.testapi.Configuration;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.testapi.TestPluginFactory;
import org.pitest.testapi.TestSuiteFinder;
import org.pitest.testapi.TestUnitFinder;

/**
 * Tells PIT how to find our tests. PIT's own JUnit 5 plug-in finds tests by running them, and does
 * so again for each class that it mutates. A class of {@code core} is reached by nearly every test,
 * so that costs minutes before its first mutant. This plug-in lists the methods and runs none.
 */
public final class TestMethodsPlugin implements TestPluginFactory, Configuration {
  @Override
  public String name() {
    return "test-methods";
  }

  @Override
  public String description() {
    return "JUnit Platform tests, a method at a time";
  }

  @Override
  public Configuration createTestFrameworkConfiguration(
      TestGroupConfig groups,
      ClassByteArraySource source,
      Collection<String> excludedRunners,
      Collection<String> includedMethods) {
    return this;
  }

  @Override
  public TestUnitFinder testUnitFinder() {
    return (type, listener) -> TestMethod.allOf(type);
  }

  @Override
  public TestSuiteFinder testSuiteFinder() {
    return type -> List.of();
  }

  @Override
  public Optional<PitHelpError> verifyEnvironment() {
    return Optional.empty();
  }
}
