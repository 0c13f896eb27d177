// Real forward transforms with measured plans and a thread for each core.
#include "driver.h"
#include <fftw3.h>
#include <omp.h>

int main(int, char **argv) {
  const int size = std::atoi(argv[3]);
  const int count = std::atoi(argv[4]);
  const int bins = size / 2 + 1;
  // Rows that start on a cache line let one plan serve them all.
  const int stride = (bins + 7) / 8 * 8;
  float *in = fftwf_alloc_real(size_t(size) * count);
  fftwf_complex *out = fftwf_alloc_complex(size_t(stride) * count);

  fftwf_init_threads();
  const fftwf_plan one = fftwf_plan_dft_r2c_1d(size, in, out, FFTW_MEASURE);
  fftwf_plan_with_nthreads(omp_get_max_threads());
  const fftwf_plan many = fftwf_plan_many_dft_r2c(1, &size, count, in, nullptr, 1, size, out,
                                                  nullptr, 1, stride, FFTW_MEASURE);
  // Planning overwrites the arrays.
  const auto signals = read_input<float>("signals", size_t(size) * count);
  std::copy(signals.begin(), signals.end(), in);

  const auto each = [&] {
#pragma omp parallel for schedule(static)
    for (int row = 0; row < count; row++) {
      fftwf_execute_dft_r2c(one, in + size_t(row) * size, out + size_t(row) * stride);
    }
  };
  std::printf("version %s\n", fftwf_version);
  measure(argv, {{"measured batch plan, threads", [&] { fftwf_execute(many); }},
                 {"measured plan, a thread for each transform", each}});

  std::vector<float> spectra;
  for (int row = 0; row < count; row++) {
    const float *first = out[size_t(row) * stride];
    spectra.insert(spectra.end(), first, first + 2 * bins);
  }
  write_output(spectra.data(), spectra.size());
}
