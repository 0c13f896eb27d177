// A dense matrix on zita-convolver. Its worker threads take the long partitions, and each block
// waits for them, so none is ever late. It has only one thread for each length of partition, so
// several convolvers may share the outputs, to keep all cores busy.
#pragma once
#include "wisdom.h"
#include <memory>
#include <thread>
#include <zita-convolver.h>

struct Layout {
  int block, longest, convolvers;

  std::string settings() const {
    return "partitions of " + std::to_string(block) + " to " + std::to_string(longest) +
           (convolvers > 1 ? ", outputs shared by " + std::to_string(convolvers) : "");
  }

  static int most_convolvers(int outputs) {
    return std::min<int>(outputs, std::thread::hardware_concurrency());
  }

  // With over 32 of the longest partitions, longer ones are faster by far, so none is tried.
  static std::vector<Layout> all(int outputs, int taps, int block) {
    const int cores = most_convolvers(outputs);
    std::vector<Layout> layouts;
    for (int longest = Convproc::MAXPART; longest >= block; longest /= 2) {
      if (layouts.empty() || taps / longest <= 32) {
        layouts.push_back({block, longest, 1});
        if (cores > 1 && longest > block) {
          layouts.push_back({block, longest, cores});
        }
      }
    }
    return layouts;
  }
};

// Functions give the first sample of each path or channel, and a step the distance to the next.
class Matrix {
public:
  // The caller must rest before the first block, or a partition whose thread has not started yet
  // would be computed out of turn.
  template <class Path>
  Matrix(int outputs, int inputs, int taps, Path path, int step, Layout layout)
      : outputs(outputs), inputs(inputs), block(layout.block), parts(layout.convolvers) {
    for (int part = 0; part < layout.convolvers; part++) {
      const int own = first_output(part + 1) - first_output(part);
      const float dense = 1;
      parts[part].set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
      if (parts[part].configure(inputs, own, taps, layout.block, layout.block, layout.longest,
                                dense)) {
        fail("zita-convolver refuses these sizes");
      }
      for (int input = 0; input < inputs; input++) {
        for (int output = 0; output < own; output++) {
          parts[part].impdata_create(input, output, step, path(first_output(part) + output, input),
                                     0, taps);
        }
      }
      parts[part].start_process(0, SCHED_OTHER);
    }
  }

  // The library's own wait for its threads would sleep for a tenth of a second.
  ~Matrix() {
    for (Convproc &part : parts) {
      part.stop_process();
      while (!part.check_stop()) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
    }
  }

  template <class In, class Out> void process(In in, size_t in_step, Out out, size_t out_step) {
    for (int part = 0; part < int(parts.size()); part++) {
      for (int input = 0; input < inputs; input++) {
        copy(in(input), in_step, parts[part].inpdata(input), 1);
      }
      parts[part].process(true);
      for (int output = first_output(part); output < first_output(part + 1); output++) {
        copy(parts[part].outdata(output - first_output(part)), 1, out(output), out_step);
      }
    }
  }

private:
  const int outputs, inputs, block;
  std::vector<Convproc> parts;

  int first_output(int part) const { return outputs * part / parts.size(); }

  void copy(const float *from, size_t from_step, float *to, size_t to_step) const {
    for (int frame = 0; frame < block; frame++) {
      to[frame * to_step] = from[frame * from_step];
    }
  }
};
