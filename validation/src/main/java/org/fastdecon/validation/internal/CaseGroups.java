package org.fastdecon.validation.internal;

import java.util.List;
import org.fastdecon.validation.internal.common.Case;
import org.fastdecon.validation.internal.common.CaseGroup;
import org.fastdecon.validation.internal.common.Subject;
import org.fastdecon.validation.internal.conformance.ConvolverCases;
import org.fastdecon.validation.internal.conformance.FftCases;
import org.fastdecon.validation.internal.conformance.RefusalCases;
import org.fastdecon.validation.internal.conformance.TransferCases;
import org.fastdecon.validation.internal.conformance.algebra.ProductCases;
import org.fastdecon.validation.internal.conformance.algebra.SingularBinCases;
import org.fastdecon.validation.internal.conformance.algebra.SingularValueCases;
import org.fastdecon.validation.internal.conformance.algebra.SolveCases;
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
