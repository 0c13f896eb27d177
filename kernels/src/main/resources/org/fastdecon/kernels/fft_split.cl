// Ends a forward transform by work-groups: from complex transforms of `points` points to spectra.
#include "fft_group.h"

KERNEL fft_split(const GLOBAL real *complexes, GLOBAL real *spectra, int spectrumOffset,
                 int transforms, int points, int elements, const GLOBAL real *table) {
  FOR_EACH_JOB (job, transforms * (points + 1)) {
    const int transform = job / (points + 1);
    const int bin = job % (points + 1);
    cplx low = root(complexes, transform * points + (bin & (points - 1)));
    cplx high = root(complexes, transform * points + ((points - bin) & (points - 1)));
    untangle(&low, &high, turn(table, bin));
    store(spectra + spectrumOffset + place(bin, elements), transform, scaled(low, (real)0.5));
  }
}
