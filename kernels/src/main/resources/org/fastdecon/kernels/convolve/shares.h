// A stream's products. An output is one long sum over the inputs and the partitions, and a short
// block has too few bins to fill a GPU. So the sum is cut into `shares`, which are added later.
//
// The filters are outputs x inner, and their column k goes with the ring's element k + rotation.
// The sums are outputs x shares.
#include "common/block.h"

// Sums the columns from `first` on. The caller is one of so many workers.
INLINE void multiply_in_shares(int worker, int workers, const GLOBAL real *filters,
                               const GLOBAL real *ring, int rotation, GLOBAL real *partSums,
                               int bins, int outputs, int first, int inner, int shares) {
  const int padded = vectors_in((bins + TILE - 1) / TILE * TILE);
  const int rowBlocks = (outputs + BLOCK_ROWS - 1) / BLOCK_ROWS;
  const int terms = (inner - first + shares - 1) / shares;
  for (int job = worker; job < padded * rowBlocks * shares; job += workers) {
    const int vector = job % padded;
    const int row = job / padded % rowBlocks * BLOCK_ROWS;
    const int share = job / padded / rowBlocks;
    const int from = first + share * terms;
    const int to = min(from + terms, inner);
    if (vector < vectors_in(bins)) {
      const Lines left = rows_of(filters + place(vector, outputs * inner), outputs);
      const GLOBAL real *past = ring + place(vector, inner);
      cplx sums[BLOCK_ROWS][BLOCK_COLUMNS];
      FOR_BLOCK (i, j)
        sums[i][j] = zero();
      accumulate(sums, left, row, columns_of(past + rotation * ELEMENT, inner, 1), 0, from,
                 min(to, inner - rotation), PLAIN);
      accumulate(sums, left, row, columns_of(past + (rotation - inner) * ELEMENT, inner, 1), 0,
                 max(from, inner - rotation), to, PLAIN);
      store_block(partSums + place(vector, outputs * shares), outputs, shares, row, share, sums);
    }
  }
}
