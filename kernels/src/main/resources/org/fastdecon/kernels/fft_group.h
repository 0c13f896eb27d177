// The twiddle factors of the transforms by work-groups, which GroupTransforms.java lays out.
#include "fft.h"

#define FINE_ROOTS 2048

// Returns exp(-2 pi i k / N) as the product of two entries; a whole table could take 64 MiB.
INLINE cplx turn(const GLOBAL real *table, int k) {
  return times(root(table, k % FINE_ROOTS), root(table, FINE_ROOTS + k / FINE_ROOTS));
}
