// g++ -O2 zita_convolver.cpp -lzita-convolver -o zita && fastdecon validate --external ./zita
#include "fastdecon.h"
#include <zita-convolver.h>

static void *create(const fastdecon_matrix *m) {
  auto *zita = new Convproc;
  zita->configure(m->inputs, m->outputs, m->taps, m->block, m->block, Convproc::MAXPART, 1);
  for (int p = 0; p < m->outputs * m->inputs; p++)
    zita->impdata_create(p % m->inputs, p / m->inputs, 1, m->filters + p * m->taps, 0, m->taps);
  return zita->start_process(0, SCHED_OTHER) == 0 ? zita : nullptr;
}
static void process(void *engine, const fastdecon_matrix *m, float **in, float **out) {
  auto *zita = static_cast<Convproc *>(engine);
  for (int input = 0; input < m->inputs; input++)
    memcpy(zita->inpdata(input), in[input], m->block * sizeof(float));
  zita->process(true);
  for (int output = 0; output < m->outputs; output++)
    memcpy(out[output], zita->outdata(output), m->block * sizeof(float));
}
static void destroy(void *engine) {
  auto *zita = static_cast<Convproc *>(engine);
  for (zita->stop_process(); !zita->check_stop();)
    sched_yield();
  delete zita;
}
int main() {
  const char *limits = "inputs<=64 outputs<=64 block>=64 block<=8192 block=2^n";
  return fastdecon_serve({"zita-convolver", "4", limits, create, process, destroy, 0});
}
