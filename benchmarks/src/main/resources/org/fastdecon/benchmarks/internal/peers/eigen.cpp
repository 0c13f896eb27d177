// The regularised solve with fixed-size matrices, and a thread for each core.
#define EIGEN_DONT_PARALLELIZE
#define EIGEN_STACK_ALLOCATION_LIMIT 0
#include "driver.h"
#include <Eigen/Dense>

using Complex = std::complex<Real>;
template <int R, int C> using Matrix = Eigen::Matrix<Complex, R, C>;
template <int R, int C>
using Stored = Eigen::Matrix<Complex, R, C, C == 1 ? Eigen::ColMajor : Eigen::RowMajor>;
using Plant = Matrix<ROWS, COLUMNS>;
using Target = Matrix<ROWS, TARGETS>;
using Filter = Matrix<COLUMNS, TARGETS>;
using Gram = Matrix<COLUMNS, COLUMNS>;

template <int R, int C> std::vector<Matrix<R, C>> read_matrices(const char *name) {
  const Input<Complex> input(name);
  std::vector<Matrix<R, C>> matrices(input.shape[0]);
  for (size_t bin = 0; bin < matrices.size(); bin++) {
    matrices[bin] = Eigen::Map<const Stored<R, C>>(&input.values[bin * R * C]);
  }
  return matrices;
}

template <class Solver> Variant over_bins(const char *settings, int bins, Solver solve) {
  return ready(settings, [=] {
#pragma omp parallel for schedule(static)
    for (int bin = 0; bin < bins; bin++) {
      solve(bin);
    }
  });
}

int main() {
  offer("Eigen " + std::to_string(EIGEN_WORLD_VERSION) + "." + std::to_string(EIGEN_MAJOR_VERSION) +
            "." + std::to_string(EIGEN_MINOR_VERSION),
        "solve");
  const auto c = read_matrices<ROWS, COLUMNS>("plant");
  const auto a = read_matrices<ROWS, TARGETS>("target");
  const std::vector<double> beta = Input<double>("beta").values;
  const int bins = c.size();
  std::vector<Filter> h(bins);

  const auto gram = [&](int bin) -> Gram {
    Gram g = c[bin].adjoint() * c[bin];
    g.diagonal().array() += Real(beta[bin]);
    return g;
  };
  std::vector<Variant> variants = {
      over_bins("product, LLT", bins,
                [&](int bin) { h[bin] = gram(bin).llt().solve(c[bin].adjoint() * a[bin]); }),
      over_bins("rank update, LLT", bins, [&](int bin) {
        Gram g = Gram::Identity() * Real(beta[bin]);
        g.selfadjointView<Eigen::Lower>().rankUpdate(c[bin].adjoint());
        h[bin].noalias() = c[bin].adjoint() * a[bin];
        Eigen::LLT<Eigen::Ref<Gram>>(g).solveInPlace(h[bin]);
      })};
#if COLUMNS <= 4
  variants.push_back(over_bins("closed-form inverse", bins, [&](int bin) {
    h[bin].noalias() = gram(bin).inverse() * (c[bin].adjoint() * a[bin]);
  }));
#endif

  serve(variants, [&] {
    const std::vector<Stored<COLUMNS, TARGETS>> stored(h.begin(), h.end());
    const int shape[] = {bins, COLUMNS, TARGETS};
    fastdecon_write("output", COMPLEX, stored.data(), 3, shape);
  });
}
