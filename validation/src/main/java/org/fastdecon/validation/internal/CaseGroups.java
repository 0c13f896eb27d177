package org.fastdecon.validation.internal;

import java.util.List;

/** The list of all groups, in the order in which they run. */
public final class CaseGroups {
  private static final List<CaseGroup> GROUPS =
      List.of(
          TransferCases::cases,
          FftCases::cases,
          ProductCases::cases,
          SolveCases::cases,
          SingularBinCases::cases,
          SingularValueCases::cases,
          ConvolverCases::cases,
          RefusalCases::cases,
          DifferentiatorCases::cases,
          CrosstalkCases::cases,
          DynamicRangeCases::cases,
          CyclicShiftCases::cases,
          PoleCases::cases,
          DipoleCases::cases,
          MinimumPhaseCases::cases,
          MeasuredCases::cases,
          IirCases::cases,
          ZoneCases::cases);

  private CaseGroups() {}

  /** Returns every case. */
  public static List<Case> cases(Subject subject) {
    return GROUPS.stream().flatMap(group -> group.cases(subject).stream()).toList();
  }
}
