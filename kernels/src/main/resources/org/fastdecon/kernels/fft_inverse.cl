// Real inverse transforms in SIMD lanes: fft_forward's steps in reverse. The first `skipped`
// samples, a multiple of 2 LANES, are dropped, as overlap-save has no use for them.
#include "fft_lanes.h"

INLINE void merge(const GLOBAL real *spectrum, int elements, GLOBAL cplx *x, int vectors,
                  Twiddles twiddles) {
  const lanes scale = every((real)1 / (2 * LANES * vectors));
  cplx lastHigh = zero();
  for (int p = 0; 2 * p <= vectors; p++) {
    cplx low = load(spectrum + place(p, elements), 0);
    cplx high = mirrored(load(spectrum + place(vectors - p, elements), 0),
                         load(spectrum + place(vectors - p - 1, elements), 0));
    if (p == 0) {
      low.im = lane_numbers() > 0 ? low.im : every(0);
      high.im = lane_numbers() > 0 ? high.im : every(0);
    }
    untangle(&low, &high, backwards(split_twiddle(twiddles, p)));
    high = exchanged(scaled(high, scale));
    x[p] = exchanged(scaled(low, scale));
    if (p > 0) {
      x[vectors - p] = mirrored(high, lastHigh);
    }
    lastHigh = high;
  }
}

INLINE void scatter(const GLOBAL cplx *x, int vectors, Twiddles twiddles, GLOBAL lanes *samples,
                    int dropped, int pastCache) {
  const int groups = vectors / LANES;
  for (int group = 0; group < groups; group++) {
    cplx v[LANES];
    const GLOBAL cplx *first = x + reversed(group, groups);
    FOR_LANES(j) v[j] = first[reversed(j, LANES) * groups];
    transpose(v);
    FOR_LANES(l) v[l] = group_twiddled(v[l], twiddles, group * LANES, l);
    dft(v, LANES);
    FOR_LANES(n) {
      const int at = group + n * groups - dropped;
      const lanes low = ZIP_LOW(v[n].im, v[n].re);
      const lanes high = ZIP_HIGH(v[n].im, v[n].re);
      if (at >= 0 && pastCache) {
        STORE_PAST_CACHE(samples + 2 * at, low);
        STORE_PAST_CACHE(samples + 2 * at + 1, high);
      } else if (at >= 0) {
        samples[2 * at] = low;
        samples[2 * at + 1] = high;
      }
    }
  }
}

KERNEL fft_inverse(GLOBAL real *samples, int sampleOffset, const GLOBAL real *spectra,
                   int spectrumOffset, BATCH_PARAMETERS, int skipped, int elements, int size,
                   const GLOBAL real *table, int pastCache, GLOBAL cplx *scratch) {
  const int vectors = size / 2 / LANES;
  const Twiddles twiddles = twiddles_in(table, vectors);
  GLOBAL cplx *x = scratch + WORKER * vectors;
  FOR_EACH_JOB(transform, channels * blocks) {
    GLOBAL real *signal = samples + sampleOffset + FIRST_SAMPLE(transform);
    merge(spectra + spectrumOffset + transform * ELEMENT, elements, x, vectors, twiddles);
    part_lanes(x, vectors, twiddles);
    scatter(x, vectors, twiddles, (GLOBAL lanes *)signal, skipped / 2 / LANES, pastCache);
  }
}
