package org.fastdecon.validation.internal;

import java.util.List;
import java.util.stream.Stream;
import org.fastdecon.validation.internal.common.BackendUnderTest;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.CaseGroup;
import org.fastdecon.validation.internal.conformance.ConvolverCases;
import org.fastdecon.validation.internal.conformance.FftCases;
import org.fastdecon.validation.internal.conformance.ProductCases;
import org.fastdecon.validation.internal.conformance.RefusalCases;
import org.fastdecon.validation.internal.conformance.SignalCases;
import org.fastdecon.validation.internal.conformance.SingularBinCases;
import org.fastdecon.validation.internal.conformance.SingularValueCases;
import org.fastdecon.validation.internal.conformance.SolveCases;
import org.fastdecon.validation.internal.conformance.SweepCases;
import org.fastdecon.validation.internal.conformance.TransferCases;
import org.fastdecon.validation.internal.papers.CrosstalkCases;
import org.fastdecon.validation.internal.papers.CyclicShiftCases;
import org.fastdecon.validation.internal.papers.DifferentiatorCases;
import org.fastdecon.validation.internal.papers.DipoleCases;
import org.fastdecon.validation.internal.papers.DynamicRangeCases;
import org.fastdecon.validation.internal.papers.IirCases;
import org.fastdecon.validation.internal.papers.MeasuredCases;
import org.fastdecon.validation.internal.papers.MinimumPhaseCases;
import org.fastdecon.validation.internal.papers.PoleCases;
import org.fastdecon.validation.internal.papers.ZoneCases;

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
          SignalCases::cases,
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
          ZoneCases::cases,
          SweepCases::cases);

  private CaseGroups() {}

  /** Returns every case, with or without the deep ones. */
  public static List<Case> cases(BackendUnderTest subject, boolean deep) {
    Stream<CaseGroup> more = deep ? Stream.of(SweepCases::deep) : Stream.empty();
    return Stream.concat(GROUPS.stream(), more)
        .flatMap(group -> group.cases(subject).stream())
        .toList();
  }
}
