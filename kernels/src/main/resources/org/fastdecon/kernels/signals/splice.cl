// Makes each row of `sink` the sum of its pieces of `source`, or adds that to what it holds.
//
// The table starts with the place in it of each row's first piece, and of the end of the last. A
// piece is three numbers: where it starts in the source, where it lands in the row, and its length.
#include "common/dialect.h"

// A row is a whole number of runs.
#define RUN (ON_CORES ? 32 : 1)

KERNEL splice(const GLOBAL real *source, const GLOBAL int *table, GLOBAL real *sink, int sinkOffset,
              int rows, int width, int adds) {
  FOR_EACH_JOB (job, rows * (width / RUN)) {
    const int row = job / (width / RUN);
    const int start = job % (width / RUN) * RUN;
    GLOBAL real *samples = sink + sinkOffset + row * width;
    for (int n = start; n < start + RUN && !adds; n++) {
      samples[n] = 0;
    }
    for (int piece = table[row]; piece < table[row + 1]; piece += 3) {
      const int at = table[piece + 1];
      const int end = min(start + RUN, at + table[piece + 2]);
      const int shift = table[piece] - at;
      for (int n = max(start, at); n < end; n++) {
        samples[n] += source[shift + n];
      }
    }
  }
}
