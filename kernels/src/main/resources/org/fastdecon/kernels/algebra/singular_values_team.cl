// Singular values with a team of items for each bin. The `wanted` largest go to the real parts of a
// column. A core is a team of one with a vector of bins, so no branch here depends on a number.
// If the bins are `listed`, team k takes bin list[k], and stores its values as bin k.
//
// Householder reflections from the left and the right in turn make the matrix bidiagonal (Golub and
// Kahan). Each member then finds a value by bisection. Unlike Jacobi's method, this takes a fixed
// and far smaller amount of work, and is still accurate to a few roundings of the largest value.
//
// A team's share holds the matrix row by row with an odd stride, and then 2n real numbers.
#include "algebra/team.h"

// Beside parts of size 1, a square below this is lost in rounding, and may soon underflow.
#define NEGLIGIBLE (EPSILON * EPSILON * EPSILON)

// The bits of a number, and four more, as the upper bound may be sqrt(128) times too high.
#define HALVINGS (DOUBLE ? 57 : 28)

// Copies C, or C^H if it is wide, scaled to a largest part of 1. Returns that part's size.
INLINE lanes copy_scaled(Team team, const GLOBAL stored *c, int rows, int columns,
                         TEAM_SPACE cplx *a, TEAM_SPACE lanes *peaks) {
  const int n = min(rows, columns);
  const int height = max(rows, columns);
  FOR_EACH_MEMBER (column, n) {
    lanes peak = every(0);
    for (int row = 0; row < height; row++) {
      const cplx value = tall_element(c, rows, columns, row, column);
      a[row * (n | 1) + column] = value;
      peak = larger(peak, larger(fabs(value.re), fabs(value.im)));
    }
    peaks[column] = peak;
  }
  BARRIER();
  lanes largest = every(0);
  for (int column = 0; column < n; column++) {
    largest = larger(largest, peaks[column]);
  }
  const lanes factor = largest > 0 ? 1 / largest : every(1);
  FOR_EACH_MEMBER (column, n) {
    for (int row = 0; row < height; row++) {
      a[row * (n | 1) + column] = scaled(a[row * (n | 1) + column], factor);
    }
  }
  BARRIER();
  return largest;
}

// Takes `lines` rows or columns of `length` numbers, and reflects them so that the first, x, would
// keep only its first number. That has the size of x, whose square goes to `square`.
INLINE void reflect(Team team, TEAM_SPACE cplx *x, int along, int across, int length, int lines,
                    TEAM_SPACE lanes *square) {
  FOR_EACH_MEMBER (line, lines) {
    TEAM_SPACE cplx *y = x + line * across;
    lanes energy = every(0);
    cplx product = zero();
    for (int k = 0; k < length * along; k += along) {
      energy = add_energy(energy, x[k]);
      product = add_product(product, conjugate(x[k]), y[k]);
    }
    if (line == 0) {
      *square = energy + NEGLIGIBLE;
    } else {
      // v = x + shift e1, where the shift has the size of x and the phase of its first number.
      const lanes size = sqrt(energy);
      const lanes head = sqrt(add_energy(every(0), x[0]));
      const cplx phased = scaled(x[0], size / head);
      const cplx shift = pair(head > EPSILON * size ? phased.re : size,
                              head > EPSILON * size ? phased.im : every(0));
      const cplx factor = scaled(add_product(product, conjugate(shift), y[0]),
                                 energy > NEGLIGIBLE ? 1 / (energy + size * head) : every(0));
      y[0] = subtract_product(y[0], factor, shift);
      for (int k = 0; k < length * along; k += along) {
        y[k] = subtract_product(y[k], factor, x[k]);
      }
    }
  }
  BARRIER();
}

// Counts the singular values below x. With their negatives, they are the eigenvalues of a
// tridiagonal matrix with a zero diagonal, and each below x gives one negative pivot (Sylvester).
// No square is zero, so a pivot of zero makes the next infinite and the count stays right (Kahan).
INLINE lanes count_below(lanes x, const TEAM_SPACE lanes *squares, int n) {
  lanes pivot = -x;
  lanes negative = every(1 - n);
  for (int k = 0; k < 2 * n - 1; k++) {
    pivot = -x - squares[k] / pivot;
    negative += pivot < 0 ? every(1) : every(0);
  }
  return negative;
}

KERNEL singular_values_team(const GLOBAL stored *matrices, int matrixOffset, GLOBAL stored *values,
                            int valueOffset, int rows, int columns, int wanted, int listed,
                            const GLOBAL int *list, TEAM_PARAMETERS) {
  const Team team = team_of_item(firstBin, binBits);
  const int n = min(rows, columns);
  const int height = max(rows, columns);
  const int stride = n | 1;
#if IN_LOCAL
  SHARED cplx room[ROOM];
  LOCAL cplx *a = room + team.slot * share;
#else
  GLOBAL cplx *a = scratch + (team.bin - firstBin) * share;
#endif
  TEAM_SPACE lanes *squares = (TEAM_SPACE lanes *)(a + height * stride);
  const int bin = listed ? list[team.bin] : team.bin;
  const lanes level = copy_scaled(team, matrices + matrixOffset + place(bin, rows * columns), rows,
                                  columns, a, squares);

  for (int step = 0; step < 2 * n - 1; step++) {
    const int k = step / 2;
    const int right = step % 2;
    reflect(team, a + k * stride + k + right, right ? 1 : stride, right ? stride : 1,
            right ? n - k - 1 : height - k, right ? height - k : n - k, squares + step);
  }

  FOR_EACH_MEMBER (index, wanted) {
    lanes energy = every(0);
    for (int k = 0; k < 2 * n - 1; k++) {
      energy += squares[k];
    }
    // No value exceeds the Frobenius norm.
    lanes step = sqrt(energy);
    lanes value = 0 * step;
    for (int halving = 0; halving < HALVINGS; halving++) {
      step /= 2;
      value += count_below(value + step, squares, n) < every(n - index) ? step : every(0);
    }
    store(values + valueOffset + place(team.bin, wanted), index, pair(value * level, every(0)));
  }
}
