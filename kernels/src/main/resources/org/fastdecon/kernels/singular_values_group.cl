// Singular values with a work-group for each bin; one item alone would take seconds over a large
// matrix, and a display's driver would stop it. The columns meet as in a round-robin tournament,
// whose pairs at each stage are disjoint and go to different items.
//
// Each group has rows x columns elements of scratch, where the matrix lies row by row, so that
// neighbouring items read neighbouring columns.
#include "jacobi.h"
#include "spectra.h"

#define MAX_ORDER 128

// Copies C, or C^H if it is wide, scaled to a largest part of 1. Returns the factor.
INLINE real copy_scaled(const GLOBAL real *c, int rows, int columns, GLOBAL cplx *tall,
                        LOCAL real *peaks) {
  const int n = min(rows, columns);
  const int height = max(rows, columns);
  FOR_EACH_ITEM (column, n) {
    real peak = 0;
    for (int k = 0; k < height; k++) {
      const cplx value =
          rows < columns ? conjugate(load(c, k * rows + column)) : load(c, column * rows + k);
      tall[k * n + column] = value;
      peak = larger(peak, larger(fabs(value.re), fabs(value.im)));
    }
    peaks[column] = peak;
  }
  BARRIER();
  real largest = 0;
  for (int column = 0; column < n; column++) {
    largest = larger(largest, peaks[column]);
  }
  const real factor = largest > 0 ? 1 / largest : 1;
  FOR_EACH_ITEM (index, height * n) {
    tall[index] = scaled(tall[index], factor);
  }
  return factor;
}

INLINE int rotate_pair(GLOBAL cplx *p, GLOBAL cplx *q, int height, int n) {
  real pEnergy = 0;
  real qEnergy = 0;
  cplx product = zero();
  for (int k = 0; k < height * n; k += n) {
    pEnergy = add_energy(pEnergy, p[k]);
    qEnergy = add_energy(qEnergy, q[k]);
    product = add_product(product, conjugate(p[k]), q[k]);
  }
  Rotation rotation;
  if (!find_rotation(pEnergy, qEnergy, product, height, &rotation)) {
    return 0;
  }
  for (int k = 0; k < height * n; k += n) {
    const cplx x = p[k];
    p[k] = rotated_p(x, q[k], rotation);
    q[k] = rotated_q(x, q[k], rotation);
  }
  return 1;
}

KERNEL singular_values_group(const GLOBAL real *matrices, int matrixOffset, GLOBAL real *values,
                             int valueOffset, int firstBin, int rows, int columns,
                             GLOBAL cplx *scratch) {
  SHARED real peaks[MAX_ORDER];
  SHARED int busy[MAX_ORDER / 2];
  const int n = min(rows, columns);
  const int height = max(rows, columns);
  const int bin = firstBin + GROUP;
  GLOBAL cplx *tall = scratch + GROUP * rows * columns;
  const real factor =
      copy_scaled(matrices + matrixOffset + place(bin, rows * columns), rows, columns, tall, peaks);

  // An odd number of columns go round a circle. One of them meets the last column, if n is even.
  const int circle = (n - 1) | 1;
  const int pairs = (circle + 1) / 2;
  for (int sweep = 0, rotated = 1; rotated && sweep < MAX_SWEEPS; sweep++) {
    for (int stage = 0; stage < circle; stage++) {
      BARRIER();
      FOR_EACH_ITEM (index, pairs) {
        const int p = (stage + index) % circle;
        const int q = index == 0 ? circle : (stage + circle - index) % circle;
        const int turned = q < n && rotate_pair(tall + p, tall + q, height, n);
        busy[index] = turned || (stage > 0 && busy[index]);
      }
    }
    BARRIER();
    rotated = 0;
    for (int index = 0; index < pairs; index++) {
      rotated |= busy[index];
    }
  }
  FOR_EACH_ITEM (column, n) {
    real energy = 0;
    for (int k = 0; k < height; k++) {
      energy = add_energy(energy, tall[k * n + column]);
    }
    store(values + valueOffset + place(bin, n), column, pair(sqrt(energy) / factor, 0));
  }
}
