// Begins an inverse transform by work-groups: from spectra to complex transforms of `points`
// points, scaled and with their parts exchanged.
#include "fft_group.h"

KERNEL fft_merge(GLOBAL real *complexes, const GLOBAL real *spectra, int spectrumOffset,
                 int transforms, int points, int elements, const GLOBAL real *table) {
  FOR_EACH_JOB (job, transforms * points) {
    const int bin = job % points;
    cplx low = load(spectra + spectrumOffset + place(bin, elements), job / points);
    cplx high = load(spectra + spectrumOffset + place(points - bin, elements), job / points);
    if (bin == 0) {
      low.im = high.im = 0;
    }
    untangle(&low, &high, backwards(turn(table, bin)));
    complexes[2 * job] = low.im / (2 * points);
    complexes[2 * job + 1] = low.re / (2 * points);
  }
}
