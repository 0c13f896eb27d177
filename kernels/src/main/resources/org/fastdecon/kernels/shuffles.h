// Moves between SIMD lanes.
#include "complex.h"

#if LANES == 1
#define EVENS(a, b) (a)
#define ODDS(a, b) (b)
#define ZIP_LOW(a, b) (a)
#define ZIP_HIGH(a, b) (b)
#define MIRROR(a, b) (a)
#else
#define EVENS(a, b) (lanes)((a).even, (b).even)
#define ODDS(a, b) (lanes)((a).odd, (b).odd)
#define ZIP_LOW(a, b) zip((lanes)((a).lo, (b).lo))
#define ZIP_HIGH(a, b) zip((lanes)((a).hi, (b).hi))
#if LANES == 4
#define MIRROR(a, b) (lanes)((a).s0, (b).s321)
INLINE lanes zip(lanes halves) { return halves.s0213; }
#elif LANES == 8
#define MIRROR(a, b) (lanes)((a).s0, (b).s765, (b).s4321)
INLINE lanes zip(lanes halves) { return halves.s04152637; }
#else
#define MIRROR(a, b) (lanes)((a).s0, (b).sfed, (b).scba9, (b).s87654321)
INLINE lanes zip(lanes halves) { return halves.s08192a3b4c5d6e7f; }
#endif
#endif

#define FOR_LANES(i) UNROLL for (int i = 0; i < LANES; i++)

// Returns the points k, k - 1, ... from the vector that starts at k and the one before it.
INLINE cplx mirrored(cplx at, cplx before) {
  return pair(MIRROR(at.re, before.re), MIRROR(at.im, before.im));
}

// Transposes LANES vectors. Each round rotates the bits of (vector, lane) by one place.
INLINE void transpose(cplx *v) {
  UNROLL for (int width = 1; width < LANES; width *= 2) {
    cplx next[LANES];
    UNROLL for (int i = 0; i < LANES / 2; i++) {
      const cplx a = v[2 * i];
      const cplx b = v[2 * i + 1];
      next[i] = pair(EVENS(a.re, b.re), EVENS(a.im, b.im));
      next[i + LANES / 2] = pair(ODDS(a.re, b.re), ODDS(a.im, b.im));
    }
    FOR_LANES(i) v[i] = next[i];
  }
}
