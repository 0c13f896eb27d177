// What the C++ drivers share. Each serves one request of the protocol; Driver.java starts them.
#pragma once
#include "fastdecon.h"
#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#if DOUBLE_PRECISION
using Real = double;
constexpr const char *PRECISION = "double", *COMPLEX = "c16";
#else
using Real = float;
constexpr const char *PRECISION = "single", *COMPLEX = "c8";
#endif

[[noreturn]] inline void fail(const std::string &message) {
  std::fprintf(stderr, "error: %s\n", message.c_str());
  std::exit(1);
}

// Makes the offer, and waits until the operation's inputs are there.
inline void offer(const std::string &name, const char *operation) {
  std::printf("name %s\noffers %s %s\n", name.c_str(), PRECISION, operation);
  if (!fastdecon_next()) {
    std::exit(0);
  }
}

template <class T> struct Input {
  std::array<int, 3> shape;
  std::vector<T> values;

  explicit Input(const char *name) {
    T *data = static_cast<T *>(fastdecon_read(name, sizeof(T), shape.data()));
    values.assign(data, data + size_t(shape[0]) * shape[1] * shape[2]);
    std::free(data);
  }
};

inline std::string environment(const char *name) {
  const char *value = std::getenv(name);
  return value ? value : "";
}

using Run = std::function<void()>;

// One way to do the job. What `prepare` does is not timed, and is spared if the way is not tried.
struct Variant {
  std::string settings;
  std::function<Run()> prepare;
};

inline Variant ready(const std::string &settings, const Run &run) {
  return {settings, [run] { return run; }};
}

// Returns the mean time of the runs that fill a try.
inline double sample(const Run &run) {
  const double least = std::atof(environment("PEER_SECONDS").c_str());
  const double start = fastdecon_now();
  for (int runs = 1;; runs++) {
    run();
    const double spent = fastdecon_now() - start;
    if (spent >= least) {
      return spent / runs;
    }
  }
}

// Returns the variant that an earlier round has found fastest, or else tries them all.
inline const Variant &fastest(const std::vector<Variant> &variants) {
  for (const Variant &variant : variants) {
    if (variants.size() == 1 || variant.settings == environment("PEER_SETTINGS")) {
      return variant;
    }
  }
  const Variant *best = nullptr;
  double best_time = std::numeric_limits<double>::infinity();
  for (const Variant &variant : variants) {
    const Run run = variant.prepare();
    double time = sample(run);
    // A first sample may be disturbed, but one that is far behind deserves no second.
    if (time < 2 * best_time) {
      time = std::min(time, sample(run));
    }
    if (time < best_time) {
      best = &variant;
      best_time = time;
    }
  }
  return *best;
}

// Answers the load with the settings of the fastest variant, and then runs that until stdin ends.
inline void serve(const std::vector<Variant> &variants, const Run &save) {
  const Variant &best = fastest(variants);
  const Run run = best.prepare();
  for (std::printf("ok %s\n", best.settings.c_str()); fastdecon_next(); std::puts("ok")) {
    for (int runs = fastdecon_number("run "); runs > 0; runs--) {
      run();
    }
    if (fastdecon_says("save")) {
      save();
    }
  }
}
