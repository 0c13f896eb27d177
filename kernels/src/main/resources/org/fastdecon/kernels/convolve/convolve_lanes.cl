// Overlap-save on cores, in place: row b x channels + c holds block b of input c, and ends up with
// that of output c. A launch takes one stage, or several if it has only one worker.
//
// SPLIT takes each row down to its leaves, and JOIN back. Between them, FILTER takes one leaf of
// all channels in `together` blocks through the rest of the transform, the products and back, while
// it is in a core's caches. KEEP instead stores the transforms, as the filters from `first` on.
//
// A stage takes its rows or leaves from `from` up to `to`, or to its last. The offsets of the
// filters and of the past are those of leaf `from`.
#include "convolve/quad_products.h"
#include "convolve/quads.h"

enum { SPLIT = 1, KEEP = 2, FILTER = 4, JOIN = 8 };

// A quad's transform lasts about as long as this many terms of a block of sums.
#define FETCHES_IN_QUAD 4

// The filters are fetched a quad ahead, or by this many numbers if that is more.
#define LEAST_AHEAD 2048L

#define FOR_EACH_ROW(block, channel, blocks, channels)                                             \
  for (int block = 0; block < (blocks); block++)                                                   \
    for (int channel = 0; channel < (channels); channel++)

INLINE Planes row_at(GLOBAL real *samples, int stride, long row, int vector) {
  GLOBAL real *at = samples + row * stride + vector * LANES;
  Planes halves = {(GLOBAL lanes *)at, (GLOBAL lanes *)(at + stride / 2)};
  return halves;
}

// The rows are more streams than a prefetcher follows.
INLINE void prefetch_quad(Planes x) {
  UNROLL for (int m = 0; m < 4; m += 64 / sizeof(lanes)) {
    PREFETCH(x.re + m);
    PREFETCH(x.im + m);
  }
}

INLINE void fetch_for_a_quad(Fetcher *fetcher) {
  UNROLL for (int count = 0; count < FETCHES_IN_QUAD; count++) fetch(fetcher);
}

// A worker's scratch holds a quad's twists, its results, and the inputs' transforms. Where there
// are several partitions, those go to `past` instead, whose rings begin at `first`.
KERNEL convolve_lanes(int stages, int from, int to, GLOBAL real *samples, int stride, int channels,
                      int inputs, int blocks, int together, int first, int vectors, int leaf,
                      const GLOBAL real *powers, const GLOBAL real *twistTable,
                      GLOBAL real *filters, int filtersOffset, int outputs, int inner,
                      GLOBAL real *past, int pastOffset, GLOBAL real *scratch, int scratchEach) {
  if (stages & SPLIT) {
    FOR_EACH_JOB (job, min(to, inputs * blocks) - from) {
      const int row = (from + job) / inputs * channels + (from + job) % inputs;
      split_block(row_at(samples, stride, row, 0), vectors, leaf, powers);
    }
  }
  if (stages & (KEEP | FILTER)) {
    GLOBAL real *own = scratch + place(WORKER, scratchEach);
    GLOBAL cplx *twists = (GLOBAL cplx *)own;
    GLOBAL real *results = own + TWISTS * ELEMENT;
    const int batches = (blocks + together - 1) / together;
    const int filtered = stages & FILTER ? outputs : 0;
    const long apart = stages & FILTER ? place(1, inner * together) : inner * ELEMENT;
    const long terms = 4L * outputs * inner;
    const long fetches =
        together * (FETCHES_IN_QUAD * (inputs + outputs) + terms / BLOCK_ROWS / BLOCK_COLUMNS);
    Fetcher fetcher = {filters, min((long)ELEMENT, terms * ELEMENT / fetches + 1)};
    FOR_EACH_JOB (job, (min(to, vectors / leaf) - from) * batches) {
      const int start = (from + job / batches) * leaf;
      const int count = min(together, blocks - job % batches * together);
      GLOBAL real *rows = samples + (long)(job % batches) * together * channels * stride;
      FOR_EACH_ROW (block, input, count, inputs)
        split_leaf(row_at(rows, stride, block * channels + input, 0), vectors, start, leaf, powers);
      for (int vector = start; vector < start + leaf; vector += 4) {
        const int later = vector - from * leaf;
        GLOBAL real *h = filters + filtersOffset + later / 4 * terms * ELEMENT;
        GLOBAL real *rings = inner > inputs ? past + pastOffset + later * apart
                                            : results + 4 * outputs * together * ELEMENT;
        fetcher.next = h + max(terms * ELEMENT, LEAST_AHEAD);
        find_twists(twists, vector / 4, twistTable);
        FOR_EACH_ROW (block, input, count, inputs) {
          const Planes x = row_at(rows, stride, block * channels + input, vector);
          const int term = first + input;
          split_quad(x, twists,
                     filtered ? rings + (block * inner + term) * ELEMENT
                              : h + (term + term / inner * 3L * inner) * ELEMENT,
                     apart);
          prefetch_quad(planes_from(x, leaf));
          fetch_for_a_quad(&fetcher);
        }
        multiply_quad(h, filtered, inner, rings, apart, count, first, results, &fetcher);
        FOR_EACH_ROW (block, output, count, filtered) {
          join_quad(results + 4 * (block * outputs + output) * ELEMENT, twists,
                    row_at(rows, stride, block * channels + output, vector));
          fetch_for_a_quad(&fetcher);
        }
      }
      FOR_EACH_ROW (block, output, count, filtered)
        join_leaf(row_at(rows, stride, block * channels + output, 0), vectors, start, leaf, powers);
    }
  }
  if (stages & JOIN) {
    FOR_EACH_JOB (job, min(to, outputs * blocks) - from) {
      const int row = (from + job) / outputs * channels + (from + job) % outputs;
      join_block(row_at(samples, stride, row, 0), vectors, leaf, powers);
    }
  }
}
