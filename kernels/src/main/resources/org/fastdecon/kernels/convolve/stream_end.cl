// The second of a stream's two launches for each block. A group for each output adds the products
// of the first `inputs` columns, the new block's, to the shares of stream_begin.cl, and transforms
// the result back.
#include "fft/fft_real.h"

KERNEL stream_end(const GLOBAL real *ring, int rotation, const GLOBAL real *filters, int outputs,
                  int inputs, int inner, GLOBAL real *partSums, int shares, GLOBAL real *samples,
                  int skipped, const GLOBAL cplx *roots, const GLOBAL cplx *turns) {
  SHARED cplx x[CELLS];
  FOR_EACH_ITEM (bin, RADIX + 1) {
    const GLOBAL real *filter = filters + place(bin, outputs * inner) + GROUP * ELEMENT;
    const GLOBAL real *newest = ring + place(bin, inner) + rotation * ELEMENT;
    GLOBAL real *parts = partSums + place(bin, outputs * shares) + GROUP * ELEMENT;
    cplx sum = zero();
    for (int share = 0; share < shares; share++) {
      sum = plus(sum, load(parts, share * outputs));
    }
    for (int input = 0; input < inputs; input++) {
      sum = add_product(sum, load(filter, input * outputs), load(newest, input));
    }
    store(parts, 0, sum);
  }
  BARRIER();
  const Layout to = {outputs, 1, 2 * RADIX - skipped, 0};
  merge(x, partSums, outputs * shares, to, 0, turns, roots);
  scatter(x, samples, to, 0, skipped / 2, 1, 1);
}
