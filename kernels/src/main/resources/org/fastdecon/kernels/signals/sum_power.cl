// Adds up |X|^2 over the elements of each bin's matrix, and stores the sums as one signal.
#include "common/spectra.h"

KERNEL sum_power(const GLOBAL real *spectra, int spectraOffset, GLOBAL real *sums, int sumOffset,
                 int bins, int elements) {
  FOR_EACH_JOB (vector, vectors_in(bins)) {
    const GLOBAL real *matrix = spectra + spectraOffset + place(vector, elements);
    lanes sum = every(0);
    for (int element = 0; element < elements; element++) {
      sum = add_energy(sum, load(matrix, element));
    }
    ((GLOBAL lanes *)(sums + sumOffset))[vector] = sum;
  }
}
