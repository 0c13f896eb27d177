package org.fastdecon.results.internal.figures;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.results.internal.figures.FindingsSection.Prominence;

/** All that an analysis found. */
public final class Findings {
  final List<FindingsSection> sections = new ArrayList<>();
  final List<Fault> faults = new ArrayList<>();

  /** Starts a section after the others. */
  public FindingsSection section(String key, String heading, Prominence prominence) {
    FindingsSection section = new FindingsSection(key, heading, prominence);
    sections.add(section);
    return section;
  }

  public void add(Fault fault) {
    faults.add(fault);
  }

  public Figures figures() {
    return new Figures(
        sections.stream().flatMap(section -> section.figures().stream()).toList(),
        List.copyOf(faults));
  }
}
