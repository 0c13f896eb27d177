// One Stockham pass over complex transforms of `points` points. It joins `radix` transforms of
// `done` points each, so a short transform takes one pass and a long one several.
//
// A group takes GROUP_POINTS / radix neighbouring columns, so that global memory is read and
// written in runs, and transforms them in local memory. Input from point `filled` on is zero,
// output before point `dropped` is left out, and `exchange` swaps the parts of the output.
#include "fft_group.h"

// One spare word in 32 keeps strides that are powers of two from meeting in one bank.
#define BANKED(index) ((index) + (index) / 32)

typedef struct {
  LOCAL real *re, *im;
} Points;

INLINE cplx get(Points x, int index) { return pair(x.re[BANKED(index)], x.im[BANKED(index)]); }

INLINE void set(Points x, int index, cplx value) {
  x.re[BANKED(index)] = value.re;
  x.im[BANKED(index)] = value.im;
}

// Joins `ways` transforms of `length` points. `roots` holds exp(-2 pi i k / GROUP_POINTS).
INLINE void stage(Points x, int length, int ways, const GLOBAL real *roots) {
  FOR_EACH_ITEM (butterfly, GROUP_POINTS / ways) {
    const int j = butterfly & (length - 1);
    const int first = (butterfly - j) * ways + j;
    const int angle = GROUP_POINTS / ways / length * j;
    cplx v[4];
    UNROLL for (int q = 0; q < 4; q++) if (q < ways) {
      v[q] = times(get(x, first + reversed(q, ways) * length), root(roots, q * angle));
    }
    short_dft(v, ways, 1);
    UNROLL for (int q = 0; q < 4; q++) if (q < ways) set(x, first + q * length, v[q]);
  }
}

KERNEL fft_pass(const GLOBAL real *source, int sourceOffset, int sourceStride, int sourceHop,
                GLOBAL real *sink, int sinkOffset, int sinkStride, int sinkHop, int channels,
                int blocks, int points, int radix, int done, int filled, int dropped, int exchange,
                const GLOBAL real *table, const GLOBAL real *roots) {
  SHARED real re[BANKED(GROUP_POINTS)];
  SHARED real im[BANKED(GROUP_POINTS)];
  const Points x = {re, im};
  const int width = GROUP_POINTS / radix;
  const int columns = points / radix;

  FOR_EACH_ITEM (index, GROUP_POINTS) {
    const int slot = columns == 1 ? index / radix : index % width;
    const int r = columns == 1 ? index % radix : index / width;
    const int transform = (GROUP * width + slot) / columns;
    const int column = (GROUP * width + slot) % columns;
    const int n = column + r * columns;
    cplx value = zero();
    if (transform < channels * blocks && n < filled) {
      const int first = transform % channels * sourceStride + transform / channels * sourceHop;
      value = times(root(source + sourceOffset + first, n),
                    turn(table, column % done * r * (2 * columns / done)));
    }
    set(x, slot * radix + reversed(r, radix), value);
  }
  BARRIER();

  const int oddStage = (radix & 0x2aaaaaaa) != 0;
  if (oddStage) {
    stage(x, 1, 2, roots);
  }
  BARRIER();
  for (int length = 1 + oddStage; length < radix; length *= 4) {
    stage(x, length, 4, roots);
    BARRIER();
  }

  FOR_EACH_ITEM (index, GROUP_POINTS) {
    const int slot = done == 1 ? index / radix : index % width;
    const int r = done == 1 ? index % radix : index / width;
    const int transform = (GROUP * width + slot) / columns;
    const int column = (GROUP * width + slot) % columns;
    const int n = (column / done * radix + r) * done + column % done - dropped;
    if (transform < channels * blocks && n >= 0) {
      const int first = transform % channels * sinkStride + transform / channels * sinkHop;
      const cplx value = get(x, slot * radix + r);
      sink[sinkOffset + first + 2 * n] = exchange ? value.im : value.re;
      sink[sinkOffset + first + 2 * n + 1] = exchange ? value.re : value.im;
    }
  }
}
