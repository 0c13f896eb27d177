// The products of some bins of a stream's block, in shares that stream_sums.cl adds up.
#include "convolve/shares.h"

KERNEL stream_products(const GLOBAL real *ring, int ringOffset, int rotation,
                       const GLOBAL real *filters, int filterOffset, GLOBAL real *partSums,
                       int sumOffset, int bins, int outputs, int inner, int shares) {
  multiply_in_shares(WORKER, WORKERS, filters + filterOffset, ring + ringOffset, rotation,
                     partSums + sumOffset, bins, outputs, 0, inner, shares);
}
