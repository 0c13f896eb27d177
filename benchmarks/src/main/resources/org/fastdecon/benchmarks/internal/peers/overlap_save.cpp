// Matrix convolution by overlap-save on FFTW. Each input is transformed once for all outputs, the
// plans are measured, each core takes a stretch of the audio, and the products use the widest
// vectors that the processor has. As in fastdecon's row, the filters' transforms are timed.
#include "wisdom.h"
#include <memory>
#include <omp.h>

#if defined(__AVX512F__)
constexpr int LANES = 16;
#elif defined(__AVX__)
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
// LANES / 2 bins, with real and imaginary parts in turn.
using Bins = float __attribute__((vector_size(LANES * sizeof(float))));
using Lanes = int __attribute__((vector_size(LANES * sizeof(float))));

template <class Function> static Lanes each_lane(Function value) {
  Lanes lanes = {};
  for (int lane = 0; lane < LANES; lane++) {
    lanes[lane] = value(lane);
  }
  return lanes;
}

static float *reals(Bins *bins) { return reinterpret_cast<float *>(bins); }

static fftwf_complex *complexes(Bins *bins) { return reinterpret_cast<fftwf_complex *>(bins); }

// Each array holds whole channels or paths in turn.
struct Convolution {
  int outputs, inputs, taps, frames;
  std::vector<float> filters, audio, output;

  Convolution(Input<float> paths, Input<float> channels)
      : outputs(paths.shape[0]), inputs(paths.shape[1]), taps(paths.shape[2]),
        frames(channels.shape[1]), filters(std::move(paths.values)),
        audio(std::move(channels.values)), output(size_t(outputs) * frames) {}
};

// BATCH blocks go through the products together, so that the filters' spectra, which seldom fit a
// cache, are read once for all of them.
template <int BATCH> class OverlapSave {
public:
  // Filters that are longer than half the transform are cut into partitions of that length.
  OverlapSave(Convolution &job, int size)
      : job(job), size(size), length(std::min(job.taps, size / 2)),
        partitions((job.taps + length - 1) / length), hop((size - length) / LANES * LANES),
        slots(partitions - 1 + BATCH), vectors(size / LANES + 1), terms(partitions * job.inputs),
        spectra(size_t(vectors) * job.outputs * terms), workers(omp_get_max_threads()) {
    for (Worker &worker : workers) {
      worker.window.resize(vectors);
      worker.history.resize(size_t(slots) * job.inputs * vectors);
      worker.sums.resize(size_t(std::max(BATCH * job.outputs, terms)) * vectors);
    }
    Bins *window = workers[0].window.data();
    Bins *bins = workers[0].sums.data();
    forward = fftwf_plan_dft_r2c_1d(size, reals(window), complexes(bins), FFTW_MEASURE);
    inverse = fftwf_plan_dft_c2r_1d(size, complexes(bins), reals(window), FFTW_MEASURE);
    save_wisdom();
  }

  void run() {
    const long blocks = (job.frames + hop - 1) / hop;
#pragma omp parallel
    {
      const int thread = omp_get_thread_num();
      const int threads = omp_get_num_threads();
#pragma omp for
      for (int output = 0; output < job.outputs; output++) {
        transform_filters(workers[thread], output);
      }
      filter(workers[thread], blocks * thread / threads, blocks * (thread + 1) / threads);
    }
  }

private:
  struct Worker {
    std::vector<Bins> window, history, sums;
  };

  Convolution &job;
  const int size, length, partitions, hop, slots, vectors, terms;
  // [vector][output][partition][input], the order in which the products read them.
  std::vector<Bins> spectra;
  std::vector<Worker> workers;
  fftwf_plan forward, inverse;

  void transform_filters(Worker &worker, int output) {
    float *window = reals(worker.window.data());
    for (int term = 0; term < terms; term++) {
      const int first = term / job.inputs * length;
      const size_t path = size_t(output) * job.inputs + term % job.inputs;
      const int count = std::min(length, job.taps - first);
      std::fill(std::copy_n(&job.filters[path * job.taps + first], count, window), window + size,
                0);
      fftwf_execute_dft_r2c(forward, window, complexes(&worker.sums[size_t(term) * vectors]));
    }
    for (int vector = 0; vector < vectors; vector++) {
      for (int term = 0; term < terms; term++) {
        spectra[(size_t(vector) * job.outputs + output) * terms + term] =
            worker.sums[size_t(term) * vectors + vector] * (1.0f / size);
      }
    }
  }

  Bins *spectrum(Worker &worker, int block, int input) const {
    return &worker.history[(size_t((block + slots) % slots) * job.inputs + input) * vectors];
  }

  void transform_inputs(Worker &worker, int block) {
    const long start = long(block + 1) * hop - size;
    for (int input = 0; input < job.inputs; input++) {
      float *audio = &job.audio[size_t(input) * job.frames];
      float *window = reals(worker.window.data());
      if (start >= 0 && start + size <= job.frames && fftwf_alignment_of(audio + start) == 0) {
        window = audio + start;
      } else {
        for (long frame = start; frame < start + size; frame++) {
          window[frame - start] = frame >= 0 && frame < job.frames ? audio[frame] : 0;
        }
      }
      fftwf_execute_dft_r2c(forward, window, complexes(spectrum(worker, block, input)));
    }
  }

  // x·h = x·Re h + i·(x·Im h). The two sums are kept apart, and the factor i comes last.
  void multiply(Worker &worker, int first_block) {
    const Lanes real_parts = each_lane([](int lane) { return lane & ~1; });
    const Lanes imaginary_parts = real_parts + 1;
    const Lanes swapped = each_lane([](int lane) { return lane ^ 1; });
    const Bins signs =
        __builtin_convertvector(each_lane([](int lane) { return lane % 2 ? 1 : -1; }), Bins);
    std::vector<const Bins *> rows;
    for (int term = 0; term < terms; term++) {
      for (int block = first_block; block < first_block + BATCH; block++) {
        rows.push_back(spectrum(worker, block - term / job.inputs, term % job.inputs));
      }
    }
    const Bins *h = spectra.data();
    for (int vector = 0; vector < vectors; vector++) {
      for (int output = 0; output < job.outputs; output++) {
        Bins by_real[BATCH] = {}, by_imaginary[BATCH] = {};
        for (int term = 0; term < terms; term++, h++) {
          const Bins re = __builtin_shuffle(*h, real_parts);
          const Bins im = __builtin_shuffle(*h, imaginary_parts);
          for (int block = 0; block < BATCH; block++) {
            by_real[block] += rows[term * BATCH + block][vector] * re;
            by_imaginary[block] += rows[term * BATCH + block][vector] * im;
          }
        }
        for (int block = 0; block < BATCH; block++) {
          worker.sums[(size_t(block) * job.outputs + output) * vectors + vector] =
              by_real[block] + signs * __builtin_shuffle(by_imaginary[block], swapped);
        }
      }
    }
  }

  void filter(Worker &worker, int first, int end) {
    for (int block = first - partitions + 1; block < first; block++) {
      transform_inputs(worker, block);
    }
    float *window = reals(worker.window.data());
    for (; first < end; first += BATCH) {
      const int count = std::min(BATCH, end - first);
      for (int block = first; block < first + count; block++) {
        transform_inputs(worker, block);
      }
      multiply(worker, first);
      for (int row = 0; row < count * job.outputs; row++) {
        const int start = (first + row / job.outputs) * hop;
        fftwf_execute_dft_c2r(inverse, complexes(&worker.sums[size_t(row) * vectors]), window);
        std::copy_n(window + size - hop, std::min(hop, job.frames - start),
                    &job.output[size_t(row % job.outputs) * job.frames + start]);
      }
    }
  }
};

template <int BATCH> static Variant variant(Convolution &job, int size) {
  return {"overlap-save of " + std::to_string(size) + ", blocks in batches of " +
              std::to_string(BATCH),
          [&job, size]() -> Run {
            return [engine = std::make_shared<OverlapSave<BATCH>>(job, size)] { engine->run(); };
          }};
}

int main() {
  offer(std::string("C++ on ") + fftwf_version, "convolve");
  Convolution job(Input<float>("filters"), Input<float>("audio"));
  int whole = 256;
  while (whole < job.taps) {
    whole *= 2;
  }
  load_wisdom();
  std::vector<Variant> variants;
  // Beyond the caches a longer transform gains nothing, and its plan takes very long to measure.
  const int longest = std::clamp(1 << 18, 2 * whole, 8 * whole);
  for (int size = whole / 4; size <= longest; size *= 2) {
    variants.push_back(variant<1>(job, size));
    variants.push_back(variant<4>(job, size));
  }
  const int shape[] = {job.outputs, job.frames};
  serve(variants, [&] { fastdecon_write("output", "f4", job.output.data(), 2, shape); });
}
