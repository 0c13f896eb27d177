// Real forward transforms with measured plans and a thread for each core.
#include "wisdom.h"
#include <omp.h>

int main() {
  offer(FFTW(version), "forward");
  const Input<Real> signals("signals");
  const int count = signals.shape[0];
  const int size = signals.shape[1];
  const int bins = size / 2 + 1;
  // Rows that start on a cache line let one plan serve them all.
  const int stride = (bins + 7) / 8 * 8;
  const unsigned flags = FFTW_MEASURE | (size < 16 ? FFTW_UNALIGNED : 0);
  Real *in = FFTW(alloc_real)(size_t(size) * count);
  FFTW(complex) *out = FFTW(alloc_complex)(size_t(stride) * count);

  FFTW(init_threads)();
  load_wisdom();
  const auto one = FFTW(plan_dft_r2c_1d)(size, in, out, flags);
  FFTW(plan_with_nthreads)(omp_get_max_threads());
  const auto many = FFTW(plan_many_dft_r2c)(1, &size, count, in, nullptr, 1, size, out, nullptr, 1,
                                            stride, flags);
  save_wisdom();
  // Planning overwrites the arrays.
  std::copy(signals.values.begin(), signals.values.end(), in);

  const auto batch = [&] { FFTW(execute_dft_r2c)(many, in, out); };
  const auto each = [&] {
#pragma omp parallel for schedule(static)
    for (int row = 0; row < count; row++) {
      FFTW(execute_dft_r2c)(one, in + size_t(row) * size, out + size_t(row) * stride);
    }
  };
  const auto save = [&] {
    std::vector<Real> spectra;
    for (int row = 0; row < count; row++) {
      const Real *first = out[size_t(row) * stride];
      spectra.insert(spectra.end(), first, first + 2 * bins);
    }
    const int shape[] = {count, bins};
    fastdecon_write("output", COMPLEX, spectra.data(), 2, shape);
  };
  serve({ready("measured batch plan, threads", batch),
         ready("measured plan, a thread for each transform", each)},
        save);
}
