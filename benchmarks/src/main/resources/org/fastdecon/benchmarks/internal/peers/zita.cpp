// Matrix convolution by zita-convolver. Its worker threads take the long partitions, and each
// block waits for them, so none is ever late.
#include "driver.h"
#include <memory>
#include <unistd.h>
#include <zita-convolver.h>

struct Job {
  int channels, taps, frames;
  std::vector<float> filters, audio, output;
};

static std::shared_ptr<Convproc> started(Job &job, int block, int longest) {
  std::shared_ptr<Convproc> convolver(new Convproc, [](Convproc *done) {
    done->stop_process();
    done->cleanup();
    delete done;
  });
  convolver->set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
  if (convolver->configure(job.channels, job.channels, job.taps, block, block, longest, 1)) {
    std::fprintf(stderr, "error: zita-convolver refuses these sizes\n");
    std::exit(1);
  }
  for (int path = 0; path < job.channels * job.channels; path++) {
    convolver->impdata_create(path / job.channels, path % job.channels, 1,
                              &job.filters[size_t(path) * job.taps], 0, job.taps);
  }
  convolver->start_process(0, SCHED_OTHER);
  // A partition whose thread has not started yet would be computed out of turn.
  usleep(100000);
  return convolver;
}

static void filter(Job &job, Convproc &convolver, int block) {
  for (int start = 0; start < job.frames; start += block) {
    const int count = std::min(block, job.frames - start);
    for (int channel = 0; channel < job.channels; channel++) {
      std::copy_n(&job.audio[size_t(channel) * job.frames + start], count,
                  convolver.inpdata(channel));
    }
    convolver.process(true);
    for (int channel = 0; channel < job.channels; channel++) {
      std::copy_n(convolver.outdata(channel), count,
                  &job.output[size_t(channel) * job.frames + start]);
    }
  }
}

int main(int, char **argv) {
  Job job = {std::atoi(argv[3]), std::atoi(argv[4]), std::atoi(argv[5])};
  const int block = std::atoi(argv[6]) > 0 ? std::atoi(argv[6]) : int(Convproc::MAXQUANT);
  job.filters = read_input<float>("filters", size_t(job.channels) * job.channels * job.taps);
  job.audio = read_input<float>("audio", size_t(job.channels) * job.frames);
  job.output.resize(job.audio.size());

  std::vector<Variant> variants;
  for (int longest = block; longest <= Convproc::MAXPART; longest *= 2) {
    const auto convolver = started(job, block, longest);
    variants.push_back({"partitions of " + std::to_string(block) + " to " + std::to_string(longest),
                        [&job, convolver, block] { filter(job, *convolver, block); }});
  }
  std::printf("version zita-convolver %d.%d\n", zita_convolver_major_version(),
              zita_convolver_minor_version());
  measure(argv, variants);

  // The timed runs began with the tail of the one before.
  filter(job, *started(job, block, Convproc::MAXPART), block);
  write_output(job.output.data(), job.output.size());
}
