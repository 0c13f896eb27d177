// A work-group takes 2^binBits neighbouring bins, and gives each a team of its items. Neighbouring
// items are in different teams, so that together they read whole sectors of the spectra.
//
// Each team has `share` complex numbers to work in: of the ROOM in local memory, or of the scratch
// in global memory if it is not IN_LOCAL. An odd share keeps the teams out of each other's banks.
#include "common/spectra.h"

#define TEAM_PARAMETERS int firstBin, int binBits, int share, GLOBAL cplx *scratch

#if IN_LOCAL
#define TEAM_SPACE LOCAL
#else
#define TEAM_SPACE GLOBAL
#endif

typedef struct {
  int slot, bin, member, members;
} Team;

INLINE Team team_of_item(int firstBin, int binBits) {
  const int slot = ITEM & ((1 << binBits) - 1);
  const Team team = {slot, firstBin + (GROUP << binBits) + slot, ITEM >> binBits, ITEMS >> binBits};
  return team;
}

// Shares a loop among the members of `team`.
#define FOR_EACH_MEMBER(index, count)                                                              \
  for (int index = team.member; index < (count); index += team.members)

// A loop with barriers that is known to run. Where one might be skipped, PoCL copies all the code
// after it, and a few such loops multiply the time of a build.
#define FOR_AT_LEAST_ONE(index, from, to, step)                                                    \
  for (int index = (from), more = 1; more; index += (step), more = index < (to))

// Returns an element of C, or of C^H if that is the taller one.
INLINE cplx tall_element(const GLOBAL stored *c, int rows, int columns, int row, int column) {
  const cplx value = load(c, rows < columns ? row * rows + column : column * rows + row);
  return rows < columns ? conjugate(value) : value;
}
