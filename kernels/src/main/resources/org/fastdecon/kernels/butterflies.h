// Forward DFTs of 1 to 8 points in registers, in natural order. Sizes must be constants.
#include "complex.h"

#define COS_PI_4 ((real)0.70710678118654752440)
#define COS_PI_8 ((real)0.92387953251128675613)
#define SIN_PI_8 ((real)0.38268343236508977173)

// Reverses the lowest log2(size) bits.
INLINE unsigned reversed(unsigned index, unsigned size) {
  index = index >> 16 | index << 16;
  index = (index & 0xff00ff00) >> 8 | (index & 0x00ff00ff) << 8;
  index = (index & 0xf0f0f0f0) >> 4 | (index & 0x0f0f0f0f) << 4;
  index = (index & 0xcccccccc) >> 2 | (index & 0x33333333) << 2;
  index = (index & 0xaaaaaaaa) >> 1 | (index & 0x55555555) << 1;
  return (unsigned)((ulong)index * size >> 32);
}

// Multiplies by exp(-2 pi i k / 16), for k up to 9.
INLINE cplx turned(cplx a, int k) {
  a = k >= 8 ? pair(-a.re, -a.im) : k >= 4 ? times_minus_i(a) : a;
  switch (k % 4) {
  case 1:
    return times(a, pair(every(COS_PI_8), every(-SIN_PI_8)));
  case 2:
    return scaled(pair(a.re + a.im, a.im - a.re), every(COS_PI_4));
  case 3:
    return times(a, pair(every(SIN_PI_8), every(-COS_PI_8)));
  default:
    return a;
  }
}

INLINE void short_dft(cplx *v, int size, int stride) {
  if (size == 2) {
    const cplx sum = plus(v[0], v[stride]);
    v[stride] = minus(v[0], v[stride]);
    v[0] = sum;
  } else if (size == 4) {
    const cplx evenSum = plus(v[0], v[2 * stride]);
    const cplx evenDifference = minus(v[0], v[2 * stride]);
    const cplx oddSum = plus(v[stride], v[3 * stride]);
    const cplx oddDifference = times_minus_i(minus(v[stride], v[3 * stride]));
    v[0] = plus(evenSum, oddSum);
    v[stride] = plus(evenDifference, oddDifference);
    v[2 * stride] = minus(evenSum, oddSum);
    v[3 * stride] = minus(evenDifference, oddDifference);
  }
}

// Eight points are 4 x 2, by Cooley and Tukey.
INLINE void dft(cplx *v, int size) {
  if (size <= 4) {
    short_dft(v, size, 1);
    return;
  }
  cplx grid[8];
  UNROLL for (int n = 0; n < 2; n++) {
    short_dft(v + n, 4, 2);
    UNROLL for (int k = 0; k < 4; k++) grid[4 * n + k] = turned(v[n + 2 * k], 2 * n * k);
  }
  UNROLL for (int k = 0; k < 4; k++) short_dft(grid + k, 2, 4);
  UNROLL for (int k = 0; k < 8; k++) v[k] = grid[k];
}
