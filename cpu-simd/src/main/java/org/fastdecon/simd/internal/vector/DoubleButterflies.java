package org.fastdecon.simd.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The transforms' passes on doubles. A name that ends in r or i is a real or an imaginary part.
 * Lanes move by loads at an offset, which every processor and JDK does fast.
 */
final class DoubleButterflies implements Butterflies {
  private static final VectorSpecies<Double> SPECIES = VectorShapes.SHAPE.withLanes(double.class);
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Double> REVERSED =
      VectorShuffle.fromOp(SPECIES, lane -> LANES - 1 - lane);

  /** For each shift, a vector that is negative in the lanes whose number has that bit. */
  private static final double[][] HAS_BIT = new double[LANES + 1][LANES];

  static {
    for (int shift = 1; shift < LANES; shift *= 2) {
      for (int lane = 0; lane < LANES; lane++) {
        HAS_BIT[shift][lane] = -(lane & shift);
      }
    }
  }

  @Override
  public void split2(Object data, int re, int im, int half, Object root) {
    double[] x = (double[]) data;
    DoubleVector wr = broadcast(SPECIES, ((double[]) root)[0]);
    DoubleVector wi = broadcast(SPECIES, ((double[]) root)[1]);
    for (int n = 0; n < half; n += LANES) {
      DoubleVector ar = fromArray(SPECIES, x, re + n);
      DoubleVector ai = fromArray(SPECIES, x, im + n);
      DoubleVector br = fromArray(SPECIES, x, re + n + half);
      DoubleVector bi = fromArray(SPECIES, x, im + n + half);
      DoubleVector tr = br.mul(wr).sub(bi.mul(wi));
      DoubleVector ti = br.mul(wi).add(bi.mul(wr));
      ar.add(tr).intoArray(x, re + n);
      ai.add(ti).intoArray(x, im + n);
      ar.sub(tr).intoArray(x, re + n + half);
      ai.sub(ti).intoArray(x, im + n + half);
    }
  }

  @Override
  public void join2(Object data, int re, int im, int half, Object root) {
    double[] x = (double[]) data;
    DoubleVector wr = broadcast(SPECIES, ((double[]) root)[0]);
    DoubleVector wi = broadcast(SPECIES, ((double[]) root)[1]);
    for (int n = 0; n < half; n += LANES) {
      DoubleVector ar = fromArray(SPECIES, x, re + n);
      DoubleVector ai = fromArray(SPECIES, x, im + n);
      DoubleVector br = fromArray(SPECIES, x, re + n + half);
      DoubleVector bi = fromArray(SPECIES, x, im + n + half);
      ar.add(br).intoArray(x, re + n);
      ai.add(bi).intoArray(x, im + n);
      DoubleVector tr = ar.sub(br);
      DoubleVector ti = ai.sub(bi);
      tr.mul(wr).add(ti.mul(wi)).intoArray(x, re + n + half);
      ti.mul(wr).sub(tr.mul(wi)).intoArray(x, im + n + half);
    }
  }

  @Override
  public void split4(Object data, int re, int im, int quarter, Object roots, int at) {
    double[] x = (double[]) data;
    double[] w = (double[]) roots;
    DoubleVector w1r = broadcast(SPECIES, w[at]);
    DoubleVector w1i = broadcast(SPECIES, w[at + 1]);
    DoubleVector w2r = broadcast(SPECIES, w[at + 2]);
    DoubleVector w2i = broadcast(SPECIES, w[at + 3]);
    DoubleVector w3r = broadcast(SPECIES, w[at + 4]);
    DoubleVector w3i = broadcast(SPECIES, w[at + 5]);
    for (int n = 0; n < quarter; n += LANES) {
      DoubleVector br = fromArray(SPECIES, x, re + n + quarter);
      DoubleVector bi = fromArray(SPECIES, x, im + n + quarter);
      DoubleVector t1r = br.mul(w1r).sub(bi.mul(w1i));
      DoubleVector t1i = br.mul(w1i).add(bi.mul(w1r));
      DoubleVector dr = fromArray(SPECIES, x, re + n + 3 * quarter);
      DoubleVector di = fromArray(SPECIES, x, im + n + 3 * quarter);
      DoubleVector t3r = dr.mul(w3r).sub(di.mul(w3i));
      DoubleVector t3i = dr.mul(w3i).add(di.mul(w3r));
      DoubleVector ur = t1r.add(t3r);
      DoubleVector ui = t1i.add(t3i);
      DoubleVector vr = t1r.sub(t3r);
      DoubleVector vi = t1i.sub(t3i);
      DoubleVector cr = fromArray(SPECIES, x, re + n + 2 * quarter);
      DoubleVector ci = fromArray(SPECIES, x, im + n + 2 * quarter);
      DoubleVector t2r = cr.mul(w2r).sub(ci.mul(w2i));
      DoubleVector t2i = cr.mul(w2i).add(ci.mul(w2r));
      DoubleVector ar = fromArray(SPECIES, x, re + n);
      DoubleVector ai = fromArray(SPECIES, x, im + n);
      DoubleVector pr = ar.add(t2r);
      DoubleVector pi = ai.add(t2i);
      DoubleVector qr = ar.sub(t2r);
      DoubleVector qi = ai.sub(t2i);
      pr.add(ur).intoArray(x, re + n);
      pi.add(ui).intoArray(x, im + n);
      pr.sub(ur).intoArray(x, re + n + quarter);
      pi.sub(ui).intoArray(x, im + n + quarter);
      qr.add(vi).intoArray(x, re + n + 2 * quarter);
      qi.sub(vr).intoArray(x, im + n + 2 * quarter);
      qr.sub(vi).intoArray(x, re + n + 3 * quarter);
      qi.add(vr).intoArray(x, im + n + 3 * quarter);
    }
  }

  @Override
  public void join4(Object data, int re, int im, int quarter, Object roots, int at) {
    double[] x = (double[]) data;
    double[] w = (double[]) roots;
    DoubleVector w1r = broadcast(SPECIES, w[at]);
    DoubleVector w1i = broadcast(SPECIES, w[at + 1]);
    DoubleVector w2r = broadcast(SPECIES, w[at + 2]);
    DoubleVector w2i = broadcast(SPECIES, w[at + 3]);
    DoubleVector w3r = broadcast(SPECIES, w[at + 4]);
    DoubleVector w3i = broadcast(SPECIES, w[at + 5]);
    for (int n = 0; n < quarter; n += LANES) {
      DoubleVector ar = fromArray(SPECIES, x, re + n);
      DoubleVector ai = fromArray(SPECIES, x, im + n);
      DoubleVector br = fromArray(SPECIES, x, re + n + quarter);
      DoubleVector bi = fromArray(SPECIES, x, im + n + quarter);
      DoubleVector pr = ar.add(br);
      DoubleVector pi = ai.add(bi);
      DoubleVector ur = ar.sub(br);
      DoubleVector ui = ai.sub(bi);
      DoubleVector cr = fromArray(SPECIES, x, re + n + 2 * quarter);
      DoubleVector ci = fromArray(SPECIES, x, im + n + 2 * quarter);
      DoubleVector dr = fromArray(SPECIES, x, re + n + 3 * quarter);
      DoubleVector di = fromArray(SPECIES, x, im + n + 3 * quarter);
      DoubleVector qr = cr.add(dr);
      DoubleVector qi = ci.add(di);
      DoubleVector vr = di.sub(ci);
      DoubleVector vi = cr.sub(dr);
      pr.add(qr).intoArray(x, re + n);
      pi.add(qi).intoArray(x, im + n);
      DoubleVector t2r = pr.sub(qr);
      DoubleVector t2i = pi.sub(qi);
      t2r.mul(w2r).add(t2i.mul(w2i)).intoArray(x, re + n + 2 * quarter);
      t2i.mul(w2r).sub(t2r.mul(w2i)).intoArray(x, im + n + 2 * quarter);
      DoubleVector t1r = ur.add(vr);
      DoubleVector t1i = ui.add(vi);
      t1r.mul(w1r).add(t1i.mul(w1i)).intoArray(x, re + n + quarter);
      t1i.mul(w1r).sub(t1r.mul(w1i)).intoArray(x, im + n + quarter);
      DoubleVector t3r = ur.sub(vr);
      DoubleVector t3i = ui.sub(vi);
      t3r.mul(w3r).add(t3i.mul(w3i)).intoArray(x, re + n + 3 * quarter);
      t3i.mul(w3r).sub(t3r.mul(w3i)).intoArray(x, im + n + 3 * quarter);
    }
  }

  @Override
  public void splitPairs(
      Object data, int re, int im, int length, int shift, Object roots, int firstRoot) {
    double[] x = (double[]) data;
    double[] w = (double[]) roots;
    VectorMask<Double> moved = fromArray(SPECIES, HAS_BIT[shift], 0).lt(0);
    for (int n = 0; n < length; n += 2 * LANES) {
      DoubleVector ar =
          fromArray(SPECIES, x, re + n).blend(fromArray(SPECIES, x, re + n + LANES - shift), moved);
      DoubleVector br =
          fromArray(SPECIES, x, re + n + shift).blend(fromArray(SPECIES, x, re + n + LANES), moved);
      DoubleVector ai =
          fromArray(SPECIES, x, im + n).blend(fromArray(SPECIES, x, im + n + LANES - shift), moved);
      DoubleVector bi =
          fromArray(SPECIES, x, im + n + shift).blend(fromArray(SPECIES, x, im + n + LANES), moved);
      DoubleVector wr = fromArray(SPECIES, w, firstRoot + n);
      DoubleVector wi = fromArray(SPECIES, w, firstRoot + n + LANES);
      DoubleVector tr = br.mul(wr).sub(bi.mul(wi));
      DoubleVector ti = br.mul(wi).add(bi.mul(wr));
      ar.add(tr).intoArray(x, re + n);
      ai.add(ti).intoArray(x, im + n);
      ar.sub(tr).intoArray(x, re + n + LANES);
      ai.sub(ti).intoArray(x, im + n + LANES);
    }
  }

  @Override
  public void splitGathered(
      Object from, int[] order, Object into, int re, int im, int shift, Object roots) {
    double[] x = (double[]) from;
    double[] y = (double[]) into;
    double[] w = (double[]) roots;
    VectorMask<Double> moved = fromArray(SPECIES, HAS_BIT[shift], 0).lt(0);
    for (int k = 0; k < order.length; k += 2) {
      int a = order[k];
      int b = order[k + 1];
      int n = k * LANES;
      DoubleVector br =
          fromArray(SPECIES, x, re + a + shift).blend(fromArray(SPECIES, x, re + b), moved);
      DoubleVector bi =
          fromArray(SPECIES, x, im + a + shift).blend(fromArray(SPECIES, x, im + b), moved);
      DoubleVector ar =
          fromArray(SPECIES, x, re + a).blend(fromArray(SPECIES, x, re + b - shift), moved);
      DoubleVector ai =
          fromArray(SPECIES, x, im + a).blend(fromArray(SPECIES, x, im + b - shift), moved);
      DoubleVector wr = fromArray(SPECIES, w, n);
      DoubleVector wi = fromArray(SPECIES, w, n + LANES);
      DoubleVector tr = br.mul(wr).sub(bi.mul(wi));
      DoubleVector ti = br.mul(wi).add(bi.mul(wr));
      ar.add(tr).intoArray(y, re + n);
      ai.add(ti).intoArray(y, im + n);
      ar.sub(tr).intoArray(y, re + n + LANES);
      ai.sub(ti).intoArray(y, im + n + LANES);
    }
  }

  @Override
  public void joinPairs(
      Object data, int re, int im, int length, int shift, Object roots, int firstRoot) {
    double[] x = (double[]) data;
    double[] w = (double[]) roots;
    VectorMask<Double> moved = fromArray(SPECIES, HAS_BIT[shift], 0).lt(0);
    for (int n = 0; n < length; n += 2 * LANES) {
      DoubleVector ar =
          fromArray(SPECIES, x, re + n).blend(fromArray(SPECIES, x, re + n + LANES - shift), moved);
      DoubleVector br =
          fromArray(SPECIES, x, re + n + shift).blend(fromArray(SPECIES, x, re + n + LANES), moved);
      DoubleVector ai =
          fromArray(SPECIES, x, im + n).blend(fromArray(SPECIES, x, im + n + LANES - shift), moved);
      DoubleVector bi =
          fromArray(SPECIES, x, im + n + shift).blend(fromArray(SPECIES, x, im + n + LANES), moved);
      DoubleVector wr = fromArray(SPECIES, w, firstRoot + n);
      DoubleVector wi = fromArray(SPECIES, w, firstRoot + n + LANES);
      ar.add(br).intoArray(x, re + n);
      ai.add(bi).intoArray(x, im + n);
      DoubleVector tr = ar.sub(br);
      DoubleVector ti = ai.sub(bi);
      tr.mul(wr).add(ti.mul(wi)).intoArray(x, re + n + LANES);
      ti.mul(wr).sub(tr.mul(wi)).intoArray(x, im + n + LANES);
    }
  }

  @Override
  public void gather(Object from, int start, int[] order, Object into, int at) {
    double[] x = (double[]) from;
    double[] y = (double[]) into;
    for (int k = 0; k < order.length; k++) {
      fromArray(SPECIES, x, start + order[k]).intoArray(y, at + k * LANES);
    }
  }

  @Override
  public void reverse(Object from, int start, Object into, int at, int length) {
    double[] x = (double[]) from;
    double[] y = (double[]) into;
    // Java 17 has no instruction for rearranging two lanes.
    int whole = LANES == 2 ? 0 : length & -LANES;
    for (int n = 0; n < whole; n += LANES) {
      fromArray(SPECIES, x, start + length - LANES - n).rearrange(REVERSED).intoArray(y, at + n);
    }
    for (int n = whole; n < length; n++) {
      y[at + n] = x[start + length - 1 - n];
    }
  }

  @Override
  public void untangle(
      Object z,
      int zAt,
      Object m,
      Object weights,
      Object out,
      int at,
      int plane,
      int length,
      int sign,
      int divisor) {
    double[] x = (double[]) z;
    double[] mirror = (double[]) m;
    double[] w = (double[]) weights;
    double[] y = (double[]) out;
    double one = 1;
    DoubleVector scale = broadcast(SPECIES, one / divisor);
    DoubleVector signs = broadcast(SPECIES, (double) sign);
    for (int n = 0; n < length; n += LANES) {
      DoubleVector zr = fromArray(SPECIES, x, zAt + n);
      DoubleVector zi = fromArray(SPECIES, x, zAt + plane + n);
      DoubleVector mr = fromArray(SPECIES, mirror, n);
      DoubleVector mi = fromArray(SPECIES, mirror, plane + n);
      DoubleVector wr = fromArray(SPECIES, w, n);
      DoubleVector wi = fromArray(SPECIES, w, plane + n).mul(signs);
      DoubleVector dr = zr.sub(mr);
      DoubleVector di = zi.add(mi);
      zr.add(mr).add(dr.mul(wr).sub(di.mul(wi))).mul(scale).intoArray(y, at + n);
      zi.sub(mi).add(dr.mul(wi).add(di.mul(wr))).mul(scale).intoArray(y, at + plane + n);
    }
  }
}
