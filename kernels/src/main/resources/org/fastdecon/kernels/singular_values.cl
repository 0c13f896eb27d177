// One-sided Jacobi: rotates pairs of columns until all are orthogonal, when their lengths are the
// singular values. They go unsorted to the real parts of an n x 1 matrix.
//
// Each worker has rows x columns elements of scratch.
#include "columns.h"

// Convergence is quadratic and takes about ten sweeps.
#define MAX_SWEEPS 60

// Returns whether any lane was rotated.
INLINE int rotate_pair(GLOBAL real *p, GLOBAL real *q, int height) {
  const lanes pEnergy = energy_of(p, height);
  const lanes qEnergy = energy_of(q, height);
  const cplx product = inner_product(p, q, height);
  const lanes size = sqrt(add_energy(every(0), product));
  // The second term lets a column rest once it is nothing but rounding noise.
  const lanes noise = EPSILON * (sqrt((real)height * pEnergy * qEnergy) + EPSILON);
  if (!ANY(size > noise)) {
    return 0;
  }
  const lanes gap = (qEnergy - pEnergy) / 2;
  const lanes radius = sqrt(gap * gap + size * size);
  const lanes tangentOverSize =
      size > noise ? 1 / (gap < 0 ? gap - radius : gap + radius) : every(0);
  const cplx tangent = scaled(product, tangentOverSize);
  // 1 - cosine is formed without cancellation: a cosine rounded to 1 would stretch both columns.
  const lanes squared = add_energy(every(0), tangent);
  const lanes secant = sqrt(1 + squared);
  const lanes versine = squared / (secant * (1 + secant));
  const cplx sine = scaled(tangent, 1 / secant);
  for (int k = 0; k < height; k++) {
    const cplx x = load(p, k);
    const cplx y = load(q, k);
    store(p, k, minus(x, add_product(scaled(x, versine), conjugate(sine), y)));
    store(q, k, minus(y, subtract_product(scaled(y, versine), sine, x)));
  }
  return 1;
}

KERNEL singular_values(const GLOBAL real *matrices, int matrixOffset, GLOBAL real *values,
                       int valueOffset, int bins, int rows, int columns, GLOBAL real *scratch) {
  const int n = min(rows, columns);
  const int height = max(rows, columns);
  GLOBAL real *tall = scratch + place(WORKER, rows * columns);
  FOR_EACH_JOB (vector, vectors_in(bins)) {
    const GLOBAL real *c = matrices + matrixOffset + place(vector, rows * columns);
    const lanes factor = copy_tall(c, rows, columns, every(0), tall, height);
    for (int sweep = 0, rotated = 1; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = 0;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          rotated |= rotate_pair(tall + p * height * ELEMENT, tall + q * height * ELEMENT, height);
        }
      }
    }
    for (int k = 0; k < n; k++) {
      const lanes length = sqrt(energy_of(tall + k * height * ELEMENT, height));
      store(values + valueOffset + place(vector, n), k, pair(length / factor, every(0)));
    }
  }
}
