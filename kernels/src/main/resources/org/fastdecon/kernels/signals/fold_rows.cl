// Folds `rows` signals into one: the sum of their squares, or else their largest magnitude, which
// is NaN if any sample is. It starts from zero, or `goesOn` from what the sink holds.
#include "common/lanes.h"

KERNEL fold_rows(const GLOBAL real *source, int sourceOffset, GLOBAL real *sink, int rows,
                 int width, int squares, int goesOn) {
  FOR_EACH_JOB (vector, width / LANES) {
    GLOBAL lanes *result = (GLOBAL lanes *)sink + vector;
    lanes folded = goesOn ? *result : every(0);
    for (int row = 0; row < rows; row++) {
      const lanes size =
          fabs(((const GLOBAL lanes *)(source + sourceOffset + row * width))[vector]);
      folded = squares ? folded + size * size : size != size ? size : larger(size, folded);
    }
    *result = folded;
  }
}
