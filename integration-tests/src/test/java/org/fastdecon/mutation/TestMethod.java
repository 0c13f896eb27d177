package org.fastdecon.mutation;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import java.util.List;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.pitest.testapi.AbstractTestUnit;
import org.pitest.testapi.Description;
import org.pitest.testapi.ResultCollector;
import org.pitest.testapi.TestUnit;

/** A test, a property, or a parameterised test with all its cases, as one unit for PIT to run. */
final class TestMethod extends AbstractTestUnit {
  private static final Launcher LAUNCHER = LauncherFactory.create();

  private TestMethod(String uniqueId, Class<?> type) {
    super(new Description(uniqueId, type));
  }

  static List<TestUnit> allOf(Class<?> type) {
    TestPlan plan = LAUNCHER.discover(request(selectClass(type)));
    return plan.getRoots().stream()
        .flatMap(engine -> plan.getDescendants(engine).stream())
        .filter(node -> node.getSource().orElse(null) instanceof MethodSource)
        .<TestUnit>map(method -> new TestMethod(method.getUniqueId(), type))
        .toList();
  }

  @Override
  public void execute(ResultCollector results) {
    Description method = getDescription();
    SummaryGeneratingListener outcome = new SummaryGeneratingListener();
    results.notifyStart(method);
    LAUNCHER.execute(request(selectUniqueId(method.getName())), outcome);
    outcome.getSummary().getFailures().stream()
        .findFirst()
        .ifPresentOrElse(
            failure -> results.notifyEnd(method, failure.getException()),
            () -> results.notifyEnd(method));
  }

  private static LauncherDiscoveryRequest request(DiscoverySelector selector) {
    return LauncherDiscoveryRequestBuilder.request()
        .selectors(selector)
        .configurationParameter("jqwik.database", "")
        .configurationParameter("jqwik.reporting.onlyfailures", "true")
        // Any failing sample kills the mutant; the smallest one is not worth the search.
        .configurationParameter("jqwik.shrinking.default", "OFF")
        .build();
  }
}
