// Spectra lie in tiles of TILE bins, as [tile][element][re, im][bin], with a matrix's elements
// column by column. A core so reads whole vectors in a row, and a GPU's items read side by side.
//
// A "vector" is LANES neighbouring bins. The bins that pad the last tile hold anything.
#include "common/complex.h"

#define ELEMENT (2 * TILE)

// A GPU's kernel may compute in single precision on spectra that are stored in double.
#ifdef STORES_DOUBLES
typedef double stored, stored_lanes;
#else
typedef real stored;
typedef lanes stored_lanes;
#endif

INLINE int vectors_in(int bins) { return (bins + LANES - 1) / LANES; }

// Returns where a vector's first element lies. A transform visits one element of every tile, and
// tiles a multiple of 4 KiB apart would all compete for the same sets of a core's caches.
// Engine.tileReals must agree.
INLINE int place(int vector, int elements) {
  const unsigned bin = vector * LANES;
  return bin / TILE * (elements + (ON_CORES && elements % 64 == 0)) * ELEMENT + bin % TILE;
}

INLINE cplx load(const GLOBAL stored *matrix, long element) {
  const GLOBAL stored *at = matrix + element * ELEMENT;
  return pair(*(const GLOBAL stored_lanes *)at, *(const GLOBAL stored_lanes *)(at + TILE));
}

INLINE void store(GLOBAL stored *matrix, long element, cplx value) {
  GLOBAL stored *at = matrix + element * ELEMENT;
  *(GLOBAL stored_lanes *)at = value.re;
  *(GLOBAL stored_lanes *)(at + TILE) = value.im;
}

// For results that are too large to be in a cache when they are next read.
INLINE void store_past_cache(GLOBAL real *matrix, long element, cplx value) {
  GLOBAL real *at = matrix + element * ELEMENT;
  STORE_PAST_CACHE((GLOBAL lanes *)at, value.re);
  STORE_PAST_CACHE((GLOBAL lanes *)(at + TILE), value.im);
}

INLINE void prefetch_element(const GLOBAL real *matrix, long element) {
  PREFETCH(matrix + element * ELEMENT);
  if (ELEMENT * sizeof(real) > 64) {
    PREFETCH(matrix + element * ELEMENT + TILE);
  }
}
