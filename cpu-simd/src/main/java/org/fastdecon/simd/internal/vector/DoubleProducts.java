package org.fastdecon.simd.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Complex arithmetic on doubles. A name that ends in r or i is a real or an imaginary part. */
final class DoubleProducts implements Products {
  private static final VectorSpecies<Double> SPECIES = VectorShapes.SHAPE.withLanes(double.class);
  private static final int LANES = SPECIES.length();
  private static final int CELL = 2 * LANES;

  @Override
  public void addProducts(
      Object out,
      int at,
      int step,
      Object a,
      int aAt,
      int aStep,
      Object b,
      int bAt,
      int bStep,
      int count,
      int sign) {
    double[] z = (double[]) out;
    double[] x = (double[]) a;
    double[] y = (double[]) b;
    DoubleVector signs = broadcast(SPECIES, (double) sign);
    for (int k = 0; k < count; k++, at += step, aAt += aStep, bAt += bStep) {
      DoubleVector ar = fromArray(SPECIES, x, aAt);
      DoubleVector ai = fromArray(SPECIES, x, aAt + LANES);
      DoubleVector br = fromArray(SPECIES, y, bAt);
      DoubleVector bi = fromArray(SPECIES, y, bAt + LANES);
      DoubleVector zr = fromArray(SPECIES, z, at);
      DoubleVector zi = fromArray(SPECIES, z, at + LANES);
      zr.add(ar.mul(br).add(ai.mul(bi)).mul(signs)).intoArray(z, at);
      zi.add(ar.mul(bi).sub(ai.mul(br)).mul(signs)).intoArray(z, at + LANES);
    }
  }

  @Override
  public void addBlock(
      Object out,
      int at,
      int nextRow,
      int nextColumn,
      Object a,
      int aAt,
      int aNext,
      Object b,
      int bAt,
      int bNext,
      int count,
      int sign) {
    double[] z = (double[]) out;
    double[] x = (double[]) a;
    double[] y = (double[]) b;
    DoubleVector s00r = zero(SPECIES);
    DoubleVector s00i = zero(SPECIES);
    DoubleVector s01r = zero(SPECIES);
    DoubleVector s01i = zero(SPECIES);
    DoubleVector s10r = zero(SPECIES);
    DoubleVector s10i = zero(SPECIES);
    DoubleVector s11r = zero(SPECIES);
    DoubleVector s11i = zero(SPECIES);
    // With one constant step Java checks the bounds only once. If the loop could be skipped,
    // Java 17 would often keep the sums in memory, at half the speed.
    int end = aAt + count * CELL;
    do {
      DoubleVector b0r = fromArray(SPECIES, y, bAt);
      DoubleVector b0i = fromArray(SPECIES, y, bAt + LANES);
      DoubleVector b1r = fromArray(SPECIES, y, bAt + bNext);
      DoubleVector b1i = fromArray(SPECIES, y, bAt + bNext + LANES);
      DoubleVector a0r = fromArray(SPECIES, x, aAt);
      s00r = a0r.fma(b0r, s00r);
      s00i = a0r.fma(b0i, s00i);
      s01r = a0r.fma(b1r, s01r);
      s01i = a0r.fma(b1i, s01i);
      DoubleVector a1r = fromArray(SPECIES, x, aAt + aNext);
      s10r = a1r.fma(b0r, s10r);
      s10i = a1r.fma(b0i, s10i);
      s11r = a1r.fma(b1r, s11r);
      s11i = a1r.fma(b1i, s11i);
      b0r = b0r.neg();
      b1r = b1r.neg();
      DoubleVector a0i = fromArray(SPECIES, x, aAt + LANES);
      s00r = a0i.fma(b0i, s00r);
      s00i = a0i.fma(b0r, s00i);
      s01r = a0i.fma(b1i, s01r);
      s01i = a0i.fma(b1r, s01i);
      DoubleVector a1i = fromArray(SPECIES, x, aAt + aNext + LANES);
      s10r = a1i.fma(b0i, s10r);
      s10i = a1i.fma(b0r, s10i);
      s11r = a1i.fma(b1i, s11r);
      s11i = a1i.fma(b1r, s11i);
      aAt += CELL;
      bAt += CELL;
    } while (aAt < end);
    // All are read before any is written, as two of them may be the same cell.
    DoubleVector signs = broadcast(SPECIES, (double) sign);
    s00r = s00r.fma(signs, fromArray(SPECIES, z, at));
    s00i = s00i.fma(signs, fromArray(SPECIES, z, at + LANES));
    s01r = s01r.fma(signs, fromArray(SPECIES, z, at + nextColumn));
    s01i = s01i.fma(signs, fromArray(SPECIES, z, at + nextColumn + LANES));
    s10r = s10r.fma(signs, fromArray(SPECIES, z, at + nextRow));
    s10i = s10i.fma(signs, fromArray(SPECIES, z, at + nextRow + LANES));
    s11r = s11r.fma(signs, fromArray(SPECIES, z, at + nextRow + nextColumn));
    s11i = s11i.fma(signs, fromArray(SPECIES, z, at + nextRow + nextColumn + LANES));
    s00r.intoArray(z, at);
    s00i.intoArray(z, at + LANES);
    s01r.intoArray(z, at + nextColumn);
    s01i.intoArray(z, at + nextColumn + LANES);
    s10r.intoArray(z, at + nextRow);
    s10i.intoArray(z, at + nextRow + LANES);
    s11r.intoArray(z, at + nextRow + nextColumn);
    s11i.intoArray(z, at + nextRow + nextColumn + LANES);
  }

  @Override
  public void sweepColumn(Object column, int at, Object vectors, int vectorsAt, int j) {
    double[] g = (double[]) column;
    double[] x = (double[]) vectors;
    int last = vectorsAt + 4 * CELL * j;
    DoubleVector vjr = fromArray(SPECIES, x, last);
    DoubleVector vji = fromArray(SPECIES, x, last + LANES);
    DoubleVector wjr = fromArray(SPECIES, x, last + 2 * LANES);
    DoubleVector wji = fromArray(SPECIES, x, last + 3 * LANES);
    DoubleVector ujr = fromArray(SPECIES, x, last + 4 * LANES);
    DoubleVector uji = fromArray(SPECIES, x, last + 5 * LANES);
    DoubleVector sumR = zero(SPECIES);
    DoubleVector sumI = zero(SPECIES);
    do {
      DoubleVector ar = fromArray(SPECIES, x, vectorsAt);
      DoubleVector ai = fromArray(SPECIES, x, vectorsAt + LANES);
      DoubleVector gr = fromArray(SPECIES, g, at).sub(ar.mul(wjr).add(ai.mul(wji)));
      DoubleVector gi = fromArray(SPECIES, g, at + LANES).sub(ai.mul(wjr).sub(ar.mul(wji)));
      ar = fromArray(SPECIES, x, vectorsAt + 2 * LANES);
      ai = fromArray(SPECIES, x, vectorsAt + 3 * LANES);
      gr = gr.sub(ar.mul(vjr).add(ai.mul(vji)));
      gi = gi.sub(ai.mul(vjr).sub(ar.mul(vji)));
      gr.intoArray(g, at);
      gi.intoArray(g, at + LANES);
      ar = fromArray(SPECIES, x, vectorsAt + 4 * LANES);
      ai = fromArray(SPECIES, x, vectorsAt + 5 * LANES);
      sumR = sumR.add(gr.mul(ar).add(gi.mul(ai)));
      sumI = sumI.add(gr.mul(ai).sub(gi.mul(ar)));
      fromArray(SPECIES, x, vectorsAt + 6 * LANES)
          .add(gr.mul(ujr).sub(gi.mul(uji)))
          .intoArray(x, vectorsAt + 6 * LANES);
      fromArray(SPECIES, x, vectorsAt + 7 * LANES)
          .add(gr.mul(uji).add(gi.mul(ujr)))
          .intoArray(x, vectorsAt + 7 * LANES);
      at += CELL;
      vectorsAt += 4 * CELL;
    } while (vectorsAt <= last);
    fromArray(SPECIES, x, last + 6 * LANES).add(sumR).intoArray(x, last + 6 * LANES);
    fromArray(SPECIES, x, last + 7 * LANES).add(sumI).intoArray(x, last + 7 * LANES);
  }

  @Override
  public void scale(
      Object out, int at, int step, Object factors, int factorAt, int factorStep, int count) {
    double[] z = (double[]) out;
    double[] f = (double[]) factors;
    for (int k = 0; k < count; k++, at += step, factorAt += factorStep) {
      DoubleVector factor = fromArray(SPECIES, f, factorAt);
      fromArray(SPECIES, z, at).mul(factor).intoArray(z, at);
      fromArray(SPECIES, z, at + LANES).mul(factor).intoArray(z, at + LANES);
    }
  }

  @Override
  public void reciprocalRoots(Object out, int at, int step, int count) {
    double[] z = (double[]) out;
    double one = 1;
    for (int k = 0; k < count; k++, at += step) {
      broadcast(SPECIES, one).div(fromArray(SPECIES, z, at).sqrt()).intoArray(z, at);
      zero(SPECIES).intoArray(z, at + LANES);
    }
  }

  @Override
  public void copy(
      Object out,
      int at,
      int step,
      int plane,
      Object from,
      int fromAt,
      int fromStep,
      int fromPlane,
      int count,
      int sign) {
    double[] z = (double[]) out;
    double[] x = (double[]) from;
    DoubleVector signs = broadcast(SPECIES, (double) sign);
    for (int k = 0; k < count; k++, at += step, fromAt += fromStep) {
      fromArray(SPECIES, x, fromAt).intoArray(z, at);
      fromArray(SPECIES, x, fromAt + fromPlane).mul(signs).intoArray(z, at + plane);
    }
  }

  @Override
  public void addFiltered(
      Object sum, Object x1, Object x2, int plane, int start, int end, Object filters, int at) {
    double[] z = (double[]) sum;
    double[] x = (double[]) x1;
    double[] y = (double[]) x2;
    double[] h = (double[]) filters;
    int origin = at - 4 * start;
    for (int n = start; n < end; n += LANES) {
      DoubleVector xr = fromArray(SPECIES, x, n);
      DoubleVector xi = fromArray(SPECIES, x, n + plane);
      DoubleVector yr = fromArray(SPECIES, y, n);
      DoubleVector yi = fromArray(SPECIES, y, n + plane);
      DoubleVector gr = fromArray(SPECIES, h, origin + 4 * n);
      DoubleVector gi = fromArray(SPECIES, h, origin + 4 * n + LANES);
      DoubleVector hr = fromArray(SPECIES, h, origin + 4 * n + 2 * LANES);
      DoubleVector hi = fromArray(SPECIES, h, origin + 4 * n + 3 * LANES);
      DoubleVector re = gr.mul(xr).sub(gi.mul(xi)).add(hr.mul(yr).sub(hi.mul(yi)));
      DoubleVector im = gr.mul(xi).add(gi.mul(xr)).add(hr.mul(yi).add(hi.mul(yr)));
      re.add(fromArray(SPECIES, z, n)).intoArray(z, n);
      im.add(fromArray(SPECIES, z, n + plane)).intoArray(z, n + plane);
    }
  }
}
