// Adds each output's shares to its first. The sums are outputs x shares.
#include "common/spectra.h"

KERNEL stream_sums(GLOBAL real *partSums, int sumOffset, int bins, int outputs, int shares) {
  const int paddedBins = (bins + TILE - 1) / TILE * TILE;
  FOR_EACH_JOB (job, paddedBins * outputs) {
    const int bin = job % paddedBins;
    GLOBAL real *parts =
        partSums + sumOffset + place(bin, outputs * shares) + job / paddedBins * ELEMENT;
    if (bin < bins) {
      cplx sum = zero();
      for (int share = 0; share < shares; share++) {
        sum = plus(sum, load(parts, share * outputs));
      }
      store(parts, 0, sum);
    }
  }
}
