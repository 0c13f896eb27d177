// What the C++ drivers share. Drivers.java describes their arguments, files and output.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

template <class T> std::vector<T> read_input(const std::string &name, size_t count) {
  std::vector<T> values(count);
  std::ifstream file(name + ".bin", std::ios::binary);
  if (!file.read(reinterpret_cast<char *>(values.data()), count * sizeof(T))) {
    std::fprintf(stderr, "error: cannot read %s\n", name.c_str());
    std::exit(1);
  }
  return values;
}

template <class T> void write_output(const T *values, size_t count) {
  std::ofstream("output.bin", std::ios::binary)
      .write(reinterpret_cast<const char *>(values), count * sizeof(T));
}

struct Variant {
  std::string settings;
  std::function<void()> run;
};

// Returns the mean time of the runs that fill `least` seconds.
inline double sample(const Variant &variant, double least) {
  const auto start = std::chrono::steady_clock::now();
  for (int runs = 1;; runs++) {
    variant.run();
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (spent.count() >= least) {
      return spent.count() / runs;
    }
  }
}

// Tries each variant, and prints the samples of the fastest.
inline void measure(char **argv, const std::vector<Variant> &variants) {
  const double least = std::atof(argv[2]);
  std::vector<double> trials;
  for (const Variant &variant : variants) {
    trials.push_back(std::min(sample(variant, least), sample(variant, least)));
  }
  const Variant &best = variants[std::min_element(trials.begin(), trials.end()) - trials.begin()];
  std::printf("settings %s\n", best.settings.c_str());
  for (int count = std::atoi(argv[1]); count > 0; count--) {
    std::printf("sample %.9g\n", sample(best, least));
  }
}
