// The first of a stream's two launches for each block. A group for each of `inputs` transforms the
// new block into the ring of past ones. Meanwhile the other groups multiply the older blocks, the
// columns from `first` on, by their partitions of the filters. stream_end.cl adds up their shares.
#include "convolve/shares.h"
#include "fft/fft_real.h"

KERNEL stream_begin(const GLOBAL real *samples, int inputs, GLOBAL real *ring, int ringOffset,
                    int rotation, const GLOBAL real *filters, int filterOffset,
                    GLOBAL real *partSums, int sumOffset, int bins, int outputs, int first,
                    int inner, int shares, const GLOBAL cplx *roots, const GLOBAL cplx *turns) {
  SHARED cplx x[CELLS];
  if (GROUP < inputs) {
    const Layout from = {inputs, 1, 2 * RADIX, 0};
    gather(x, samples, from, 0, RADIX, 1, roots, roots);
    split(x, ring + rotation * ELEMENT, inner, from, 0, turns);
    return;
  }
  multiply_in_shares(WORKER - inputs * ITEMS, WORKERS - inputs * ITEMS, filters + filterOffset,
                     ring + ringOffset, rotation, partSums + sumOffset, bins, outputs, first, inner,
                     shares);
}
