// Real forward transforms in SIMD lanes. Samples from `length` on count as zeros; it is a multiple
// of 2 LANES.
#include "fft_lanes.h"

INLINE void gather(const GLOBAL lanes *samples, int filled, GLOBAL cplx *x, int vectors,
                   Twiddles twiddles) {
  const int groups = vectors / LANES;
  for (int group = 0; group < groups; group++) {
    cplx v[LANES];
    FOR_LANES(n) {
      const int at = group + n * groups;
      v[n] = zero();
      if (at < filled) {
        const lanes a = samples[2 * at];
        const lanes b = samples[2 * at + 1];
        v[n] = pair(EVENS(a, b), ODDS(a, b));
      }
    }
    dft(v, LANES);
    FOR_LANES(l) v[l] = group_twiddled(v[l], twiddles, group * LANES, l);
    transpose(v);
    GLOBAL cplx *first = x + reversed(group, groups);
    FOR_LANES(j) first[reversed(j, LANES) * groups] = v[j];
  }
}

INLINE void put(GLOBAL real *spectrum, int vector, int elements, cplx value, int pastCache) {
  if (pastCache) {
    store_past_cache(spectrum + place(vector, elements), 0, value);
  } else {
    store(spectrum + place(vector, elements), 0, value);
  }
}

INLINE void split(const GLOBAL cplx *x, int vectors, Twiddles twiddles, GLOBAL real *spectrum,
                  int elements, int pastCache) {
  cplx lastHigh = zero();
  for (int p = 0; 2 * p <= vectors; p++) {
    cplx low = x[p];
    cplx high = mirrored(x[(vectors - p) & (vectors - 1)], x[vectors - p - 1]);
    untangle(&low, &high, split_twiddle(twiddles, p));
    high = scaled(high, every((real)0.5));
    if (2 * p < vectors) {
      put(spectrum, p, elements, scaled(low, every((real)0.5)), pastCache);
    }
    put(spectrum, vectors - p, elements, mirrored(high, lastHigh), pastCache);
    lastHigh = high;
  }
}

KERNEL fft_forward(const GLOBAL real *samples, int sampleOffset, GLOBAL real *spectra,
                   int spectrumOffset, BATCH_PARAMETERS, int length, int elements, int size,
                   const GLOBAL real *table, int pastCache, GLOBAL cplx *scratch) {
  const int vectors = size / 2 / LANES;
  const Twiddles twiddles = twiddles_in(table, vectors);
  GLOBAL cplx *x = scratch + WORKER * vectors;
  FOR_EACH_JOB(transform, channels * blocks) {
    const GLOBAL real *signal = samples + sampleOffset + FIRST_SAMPLE(transform);
    gather((const GLOBAL lanes *)signal, length / 2 / LANES, x, vectors, twiddles);
    join_lanes(x, vectors, twiddles);
    split(x, vectors, twiddles, spectra + spectrumOffset + transform * ELEMENT, elements, pastCache);
  }
}
