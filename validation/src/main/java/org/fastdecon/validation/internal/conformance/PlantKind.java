package org.fastdecon.validation.internal.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fastdecon.core.Precision;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/** The kinds of matrix on which solves and singular values are tried. */
enum PlantKind {
  /** κ up to 4, and another β in each bin: 0, or from 10⁻⁴ to 10. */
  BENIGN,
  /** κ rises from bin to bin, up to the contract's limit in the last. */
  GRADED,
  /** A few bins at the contract's limit among good ones, with which they share SIMD lanes. */
  MIXED,
  /** Like {@link #GRADED}, but every pivot of QR and of Cholesky's method is 1. */
  KAHAN,
  /** Half the singular values are 0, and only β makes the bin solvable. */
  RANK_DEFICIENT,
  /** Levels from just above to just below the one whose square underflows. */
  TINY,
  /** Levels from just below to just above the one whose square overflows. */
  HUGE;

  /** Returns a part of an id. */
  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<KnownPlant> bins(Batch batch, Precision precision, SplittableRandom random) {
    return IntStream.range(0, batch.bins())
        .mapToObj(bin -> plant(new Bin(batch, bin, precision, random)))
        .toList();
  }

  private KnownPlant plant(Bin bin) {
    return switch (this) {
      case BENIGN -> bin.benign();
      case GRADED -> bin.conditioned(bin.risingCondition());
      case MIXED -> bin.index % 11 == 5 || bin.last() ? bin.conditioned(bin.limit()) : bin.benign();
      case KAHAN -> bin.kahan(bin.risingCondition());
      case RANK_DEFICIENT -> bin.rankDeficient();
      case TINY -> bin.extreme(-1);
      case HUGE -> bin.extreme(1);
    };
  }

  private record Bin(Batch batch, int index, Precision precision, SplittableRandom random) {
    boolean last() {
      return index == batch.bins() - 1;
    }

    /** Returns a κ just within εκ ≤ 0.001/n, up to which no bin may be called singular. */
    double limit() {
      return 0.99 * 0.001 / batch.order() / precision.unitRoundoff();
    }

    double risingCondition() {
      return Math.pow(limit(), (index + 1.0) / batch.bins());
    }

    KnownPlant benign() {
      double beta = index % 4 == 1 ? 0 : Math.pow(10, random.nextDouble(-4, 1));
      return dense(spread(random.nextDouble(1, 4)), beta, 1);
    }

    /** A β of σₙ² keeps the bin ill conditioned, and changes H by half. */
    KnownPlant conditioned(double condition) {
      double[] sigma = spread(condition);
      double least = sigma[sigma.length - 1];
      return dense(sigma, index % 4 < 2 ? 0 : least * least, 1);
    }

    KnownPlant rankDeficient() {
      double[] sigma = spread(2);
      Arrays.fill(sigma, (sigma.length + 1) / 2, sigma.length, 0);
      return dense(sigma, Math.pow(risingCondition() / 2, -2), 1);
    }

    /** The bins pass the level in steps of two. β is 0 where the format could not hold it. */
    KnownPlant extreme(int direction) {
      int squareLimit = precision == Precision.SINGLE ? 64 : 512;
      int exponent = squareLimit - 8 + index % 17;
      double beta = exponent <= squareLimit - 4 && index % 2 == 0 ? 1.0 / 16 : 0;
      return dense(spread(8), beta, Math.scalb(1.0, direction * exponent));
    }

    /**
     * Rotates the triangle with 1 on its diagonal and −c above it. Its inverse grows as (1 + c)ⁿ⁻¹,
     * and its κ is at most n(1 + c)ⁿ.
     */
    KnownPlant kahan(double condition) {
      int n = batch.order();
      double c = Math.max(0, Math.pow(condition / n, 1.0 / n) - 1);
      double[][] triangle = new double[n][n];
      for (int row = 0; row < n; row++) {
        triangle[row][row] = 1;
        Arrays.fill(triangle[row], row + 1, n, -c);
      }
      var svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(triangle));
      ComplexMatrix rotated =
          ComplexMatrix.orthonormal(Math.max(batch.outputs(), batch.inputs()), n, random)
              .times(ComplexMatrix.real(svd.getU().getData()));
      ComplexMatrix fixed = ComplexMatrix.real(svd.getV().getData());
      return batch.outputs() < batch.inputs()
          ? new KnownPlant(fixed, svd.getSingularValues(), rotated, 0, 1)
          : new KnownPlant(rotated, svd.getSingularValues(), fixed, 0, 1);
    }

    /** LAPACK's three spectra from 1 to 1/κ in turn: geometric, one small value, one large. */
    private double[] spread(double condition) {
      int n = batch.order();
      double[] sigma = new double[n];
      sigma[0] = 1;
      for (int k = 1; k < n; k++) {
        double share =
            switch (index % 3) {
              case 0 -> k / (n - 1.0);
              case 1 -> k == n - 1 ? 1 : 0;
              default -> 1;
            };
        sigma[k] = Math.pow(condition, -share);
      }
      return sigma;
    }

    private KnownPlant dense(double[] sigma, double beta, double level) {
      ComplexMatrix left = ComplexMatrix.orthonormal(batch.outputs(), sigma.length, random);
      ComplexMatrix right = ComplexMatrix.orthonormal(batch.inputs(), sigma.length, random);
      return new KnownPlant(left, sigma, right, beta, level);
    }
  }
}
