// The normal equations with a work-group for each bin. The factor U is packed column by column.
// It lies in local memory if LOCAL_ELEMENTS is not 0, and else in the group's scratch.
//
// The plant's lines pass through local memory in panels of PANEL_ELEMENTS, so the Gram matrix
// reads each element from global memory once. Each group has n (n + 1) + n max(n, signals) elements
// of scratch, n being the order.
#include "solve.h"

#if LOCAL_ELEMENTS
#define FACTOR LOCAL
#else
#define FACTOR GLOBAL
#endif

#define MAX_ORDER 128

INLINE int packed(int row, int column) { return column * (column + 1) / 2 + row; }

INLINE int packed_column(int index) {
  int column = (int)((sqrt(8.0f * index + 1) - 1) / 2);
  column += packed(0, column + 1) <= index;
  return column - (packed(0, column) > index);
}

// Forms G = X^H X + beta I for X = C, or for X = C^H if the plant is wide.
INLINE void gram(const GLOBAL real *c, int rows, int columns, real beta, FACTOR cplx *u,
                 LOCAL cplx *panel) {
  const int n = min(rows, columns);
  const int length = max(rows, columns);
  for (int first = 0; first < length; first += PANEL_ELEMENTS / n) {
    const int depth = min(PANEL_ELEMENTS / n, length - first);
    FOR_EACH_ITEM (index, depth * n) {
      const int k = first + index / n;
      panel[index] =
          rows < columns ? conjugate(load(c, k * rows + index % n)) : load(c, index % n * rows + k);
    }
    BARRIER();
    FOR_EACH_ITEM (index, packed(0, n)) {
      const int j = packed_column(index);
      const int i = index - packed(0, j);
      cplx sum = pair(i == j ? beta : 0, 0);
      if (first > 0) {
        sum = u[index];
      }
      for (int k = 0; k < depth; k++) {
        sum = add_product(sum, conjugate(panel[k * n + i]), panel[k * n + j]);
      }
      u[index] = sum;
    }
    BARRIER();
  }
}

// G = U^H U, a row at a time. The diagonal of G stays as it is, and U's reciprocals go to `pivots`.
INLINE void factorise(FACTOR cplx *u, int n, LOCAL real *pivots) {
  for (int i = 0; i < n; i++) {
    FOR_EACH_ITEM (offset, n - i) {
      const int j = i + offset;
      real above = 0;
      cplx rest = u[packed(i, j)];
      for (int k = 0; k < i; k++) {
        above = add_energy(above, u[packed(k, i)]);
        rest = subtract_product(rest, conjugate(u[packed(k, i)]), u[packed(k, j)]);
      }
      const real reciprocal = 1 / sqrt(u[packed(i, i)].re - above);
      if (j == i) {
        pivots[i] = reciprocal;
      } else {
        u[packed(i, j)] = scaled(rest, reciprocal);
      }
    }
    BARRIER();
  }
}

// Y = U^-H Y for a Y of n x width, row by row. All items share each step, however narrow Y is.
INLINE void substitute_down(const FACTOR cplx *u, const LOCAL real *pivots, int n, GLOBAL cplx *y,
                            int width) {
  for (int k = 0; k < n - 1; k++) {
    FOR_EACH_ITEM (index, (n - 1 - k) * width) {
      const int at = (k + 1) * width + index;
      const cplx solved = scaled(y[k * width + index % width], pivots[k]);
      y[at] = subtract_product(y[at], conjugate(u[packed(k, at / width)]), solved);
    }
    BARRIER();
  }
  FOR_EACH_ITEM (at, n * width)
    y[at] = scaled(y[at], pivots[at / width]);
  BARRIER();
}

// Y = U^-1 Y.
INLINE void substitute_up(const FACTOR cplx *u, const LOCAL real *pivots, int n, GLOBAL cplx *y,
                          int width) {
  for (int k = n - 1; k > 0; k--) {
    FOR_EACH_ITEM (at, k * width) {
      const cplx solved = scaled(y[k * width + at % width], pivots[k]);
      y[at] = subtract_product(y[at], u[packed(at / width, k)], solved);
    }
    BARRIER();
  }
  FOR_EACH_ITEM (at, n * width)
    y[at] = scaled(y[at], pivots[at / width]);
  BARRIER();
}

// Returns the product of a column of C, conjugated, with a column of Y.
INLINE cplx adjoint_times(const GLOBAL real *column, int rows, const GLOBAL cplx *y, int width) {
  cplx sum = zero();
  for (int k = 0; k < rows; k++) {
    sum = add_product(sum, conjugate(load(column, k)), y[k * width]);
  }
  return sum;
}

INLINE cplx right_hand_side(const GLOBAL real *c, const GLOBAL real *a, int rows, int columns,
                            int identity, int row, int signal) {
  if (rows < columns) {
    return identity ? pair(row == signal, 0) : load(a, signal * rows + row);
  }
  if (identity) {
    return conjugate(load(c, row * rows + signal));
  }
  cplx sum = zero();
  for (int k = 0; k < rows; k++) {
    sum = add_product(sum, conjugate(load(c, row * rows + k)), load(a, signal * rows + k));
  }
  return sum;
}

// Returns the squared norm of a column of U^-1, which it leaves in that column of the n x n X.
INLINE real inverse_column_energy(const FACTOR cplx *u, const LOCAL real *pivots, int n,
                                  GLOBAL cplx *x, int column) {
  real energy = 0;
  for (int i = column; i >= 0; i--) {
    cplx rest = pair(i == column, 0);
    for (int k = i + 1; k <= column; k++) {
      rest = subtract_product(rest, u[packed(i, k)], x[k * n + column]);
    }
    rest = scaled(rest, pivots[i]);
    x[i * n + column] = rest;
    energy = add_energy(energy, rest);
  }
  return energy;
}

// One bin a group: the host launches as many groups as its scratch serves, from `firstBin` on.
KERNEL solve_group(SOLVE_PARAMETERS, int firstBin, GLOBAL cplx *scratch) {
  SHARED cplx panel[PANEL_ELEMENTS];
  SHARED real pivots[MAX_ORDER];
  SHARED real energies[MAX_ORDER];
  const int n = min(rows, columns);
  GLOBAL cplx *y = scratch + GROUP * n * (n + 1 + max(n, signals));
#if LOCAL_ELEMENTS
  SHARED cplx u[LOCAL_ELEMENTS];
#else
  GLOBAL cplx *u = y + n * max(n, signals);
#endif
  const int bin = firstBin + GROUP;
  const GLOBAL real *c = PLANT(bin);
  GLOBAL real *h = FILTER(bin);
  const real beta = ROOT_BETA(bin) * ROOT_BETA(bin);

  gram(c, rows, columns, beta, u, panel);
  factorise(u, n, pivots);
  real trace = 0;
  for (int k = 0; k < n; k++) {
    trace += u[packed(k, k)].re;
  }
  const int betaSuffices = doubt(trace, 1 / beta, n) == 0;
  FOR_EACH_ITEM (k, n)
    energies[k] = betaSuffices ? 0 : inverse_column_energy(u, pivots, n, y, k);
  BARRIER();

  FOR_EACH_ITEM (at, n * signals) {
    y[at] = right_hand_side(c, TARGET(bin), rows, columns, identity, at / signals, at % signals);
  }
  BARRIER();
  substitute_down(u, pivots, n, y, signals);
  substitute_up(u, pivots, n, y, signals);
  FOR_EACH_ITEM (at, columns * signals) {
    const int row = at / signals;
    const int signal = at % signals;
    store(h, signal * columns + row,
          rows < columns ? adjoint_times(c + row * rows * ELEMENT, rows, y + signal, signals)
                         : scaled(y[at], 1));
  }

  // This item wrote the bin's first element too.
  if (ITEM == 0) {
    real energy = 0;
    for (int k = 0; k < n; k++) {
      energy += energies[k];
    }
    hand_over(doubt(trace, energy, n), h, status, ticket);
  }
}
