// zita-convolver from arrays to arrays, with its convolvers ready before the clock starts.
#include "zita.h"

// Enough for several rounds of the longest partitions.
constexpr int TRIAL_FRAMES = 8 * Convproc::MAXPART;

static Matrix *matrix_of(const fastdecon_matrix &m, Layout layout) {
  const auto path = [&m](int output, int input) {
    return m.filters + size_t(output * m.inputs + input) * m.taps;
  };
  return new Matrix(m.outputs, m.inputs, m.taps, path, 1, layout);
}

static Run trial(const fastdecon_matrix &m, Layout layout) {
  const std::shared_ptr<Matrix> matrix(matrix_of(m, layout));
  fastdecon_rest();
  return [matrix, block = layout.block] {
    std::vector<float> in(block, 0.01f), out(block);
    for (int start = 0; start < TRIAL_FRAMES; start += block) {
      matrix->process([&](int) { return in.data(); }, 1, [&](int) { return out.data(); }, 1);
    }
  };
}

static Layout fastest_layout(const fastdecon_matrix &m) {
  const std::vector<Layout> layouts = Layout::all(m.outputs, m.taps, m.block);
  std::vector<Variant> trials;
  for (const Layout &layout : layouts) {
    trials.push_back({layout.settings(), [&m, layout] { return trial(m, layout); }});
  }
  const Layout best = layouts[&fastest(trials) - trials.data()];
  save_wisdom();
  return best;
}

// The search for a capacity goes on to more outputs, which keep the partitions and use all cores.
static void *create(const fastdecon_matrix *m) {
  static const Layout best = fastest_layout(*m);
  static const std::string settings = best.settings();
  static const int searched_outputs = m->outputs;
  fastdecon_settings = settings.c_str();
  const int convolvers =
      m->outputs == searched_outputs ? best.convolvers : Layout::most_convolvers(m->outputs);
  return matrix_of(*m, {best.block, best.longest, convolvers});
}

static void process(void *engine, const fastdecon_matrix *, float **in, float **out) {
  static_cast<Matrix *>(engine)->process([in](int input) { return in[input]; }, 1,
                                         [out](int output) { return out[output]; }, 1);
}

static void destroy(void *engine) { delete static_cast<Matrix *>(engine); }

int main() {
  load_wisdom();
  const std::string name = "zita-convolver " + std::to_string(zita_convolver_major_version()) +
                           "." + std::to_string(zita_convolver_minor_version());
  return fastdecon_serve({name.c_str(), "", "inputs<=64 outputs<=64", create, process, destroy});
}
