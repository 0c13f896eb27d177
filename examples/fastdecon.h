// fastdecon's protocol for a program in C or C++ on a POSIX system. Copy this file, and include it
// first. docs/external.md gives the protocol.
//
// For a convolver, write three functions and call fastdecon_serve, as zita_convolver.cpp does. For
// the other operations, use the functions of the first half.
#pragma once
#if defined(__STRICT_ANSI__) && !defined(__cplusplus) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// ---- Lines and arrays

// The line that fastdecon has sent last.
static char fastdecon_line[256];

static inline void fastdecon_fail(const char *message, const char *subject) {
  fprintf(stderr, "error: %s%s\n", message, subject);
  exit(1);
}

// Waits for the next line, and tells whether there was one.
static inline int fastdecon_next(void) {
  fflush(stdout);
  return fgets(fastdecon_line, sizeof fastdecon_line, stdin) != NULL;
}

// Tells whether the line starts with some words, such as "run" or "load solve".
static inline int fastdecon_says(const char *words) {
  return strncmp(fastdecon_line, words, strlen(words)) == 0;
}

// Returns the number after a word of the line, such as "run " or "block=", or else 0.
static inline int fastdecon_number(const char *word) {
  const char *found = strstr(fastdecon_line, word);
  return found ? atoi(found + strlen(word)) : 0;
}

static inline void *fastdecon_zeros(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) {
    fastdecon_fail("out of memory", "");
  }
  return memory;
}

static inline FILE *fastdecon_open(const char *name, const char *mode) {
  const char *folder = getenv("FASTDECON_FOLDER");
  char path[4096];
  snprintf(path, sizeof path, "%s/%s.npy", folder ? folder : ".", name);
  FILE *file = fopen(path, mode);
  if (!file) {
    fastdecon_fail("cannot open ", path);
  }
  return file;
}

// Reads an input whose elements have `size` bytes, and stores its sizes. The caller frees it.
static inline void *fastdecon_read(const char *name, size_t size, int shape[3]) {
  FILE *file = fastdecon_open(name, "rb");
  // After a preamble of ten bytes, an NPY header is one line of text.
  char header[256];
  shape[0] = shape[1] = shape[2] = 1;
  if (fseek(file, 10, SEEK_SET) != 0 || !fgets(header, sizeof header, file) ||
      sscanf(header, "%*[^(](%d, %d, %d", &shape[0], &shape[1], &shape[2]) < 1) {
    fastdecon_fail("cannot read the header of ", name);
  }
  const size_t count = (size_t)shape[0] * shape[1] * shape[2];
  void *data = fastdecon_zeros(count, size);
  if (fread(data, size, count, file) != count || fgetc(file) != EOF) {
    fastdecon_fail("the elements have another size in ", name);
  }
  fclose(file);
  return data;
}

// Writes an array of the type "f4", "f8", "c8" or "c16", on a little-endian machine.
static inline void fastdecon_write(const char *name, const char *type, const void *data,
                                   int dimensions, const int *shape) {
  char header[118];
  int length = sprintf(header, "{'descr': '<%s', 'fortran_order': False, 'shape': (", type);
  size_t count = 1;
  for (int dimension = 0; dimension < dimensions; dimension++) {
    length += sprintf(header + length, "%d,", shape[dimension]);
    count *= shape[dimension];
  }
  strcpy(header + length, ")}");
  FILE *file = fastdecon_open(name, "wb");
  fprintf(file, "\x93NUMPY%c%c%c%c%-117s\n", 1, 0, (int)sizeof header, 0, header);
  if (fwrite(data, atoi(type + 1), count, file) != count || fclose(file) != 0) {
    fastdecon_fail("cannot write ", name);
  }
}

// ---- Convolvers

// The filter from input i to output o starts at filters[(o * inputs + i) * taps].
typedef struct {
  int outputs, inputs, taps, block;
  float *filters;
} fastdecon_matrix;

typedef struct {
  const char *name, *version;
  // Words such as "block>=64 block=2^n", or "".
  const char *limits;
  // Returns an engine that starts from silence.
  void *(*create)(const fastdecon_matrix *matrix);
  // Filters one block from in[input][frame] to out[output][frame], without a delay.
  void (*process)(void *engine, const fastdecon_matrix *matrix, float **in, float **out);
  void (*destroy)(void *engine);
  // Whether an engine takes only one filter. Each path of a matrix then gets an engine.
  int mono;
} fastdecon_convolver;

// What a convolver may want to say of its settings, once it is created.
static const char *fastdecon_settings = "";

// The rest serves fastdecon_serve. `audio` and `output` hold whole blocks, channel after channel.
typedef struct {
  fastdecon_convolver convolver;
  fastdecon_matrix matrix, *engine_matrices;
  int plays, rate, frames, blocks, engine_count, engines_made, passes;
  float *audio, *output, *silence, *term, **in, **out;
  double *times;
  void **engines;
} fastdecon_stream;

static inline double fastdecon_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

static inline void fastdecon_sleep_until(double time) {
  for (double left; (left = time - fastdecon_now()) > 0;) {
    const struct timespec pause = {(time_t)left, (long)(1e9 * (left - (time_t)left))};
    nanosleep(&pause, NULL);
  }
}

// Gives the threads of new engines the time to start, or to finish what they were left.
static inline void fastdecon_rest(void) { fastdecon_sleep_until(fastdecon_now() + 0.02); }

static inline void fastdecon_stop(fastdecon_stream *s) {
  while (s->engines_made > 0) {
    s->convolver.destroy(s->engines[--s->engines_made]);
  }
}

static inline void fastdecon_start(fastdecon_stream *s) {
  fastdecon_stop(s);
  for (; s->engines_made < s->engine_count; s->engines_made++) {
    fastdecon_matrix *own = &s->engine_matrices[s->engines_made];
    *own = s->matrix;
    if (s->convolver.mono) {
      own->filters += (size_t)(s->engines_made % (own->outputs * own->inputs)) * own->taps;
      own->outputs = own->inputs = 1;
    }
    s->engines[s->engines_made] = s->convolver.create(own);
    if (!s->engines[s->engines_made]) {
      fastdecon_fail("the convolver cannot be created", "");
    }
  }
  s->passes = 0;
  fastdecon_rest();
}

// Filters the block of a number, or with -1 a block of silence.
static inline void fastdecon_block(fastdecon_stream *s, int block) {
  const fastdecon_matrix *m = &s->matrix;
  for (size_t input = 0; input < (size_t)m->inputs; input++) {
    s->in[input] = block < 0 ? s->silence : s->audio + (input * s->blocks + block) * m->block;
  }
  for (size_t output = 0; output < (size_t)m->outputs; output++) {
    s->out[output] = s->output + (output * s->blocks + (block < 0 ? 0 : block)) * m->block;
  }
  for (int engine = 0; engine < s->engine_count; engine++) {
    const int input = s->convolver.mono ? engine % m->inputs : 0;
    float **out = s->out + (s->convolver.mono ? engine / m->inputs % m->outputs : 0);
    s->convolver.process(s->engines[engine], &s->engine_matrices[engine], s->in + input,
                         input == 0 ? out : &s->term);
    for (int frame = 0; input > 0 && frame < m->block; frame++) {
      (*out)[frame] += s->term[frame];
    }
  }
}

static inline void fastdecon_pass(fastdecon_stream *s) {
  for (int block = 0; block < s->blocks; block++) {
    fastdecon_block(s, block);
  }
  s->passes++;
}

// Silence takes every partition through its first use, and leaves an engine as good as new.
static inline void fastdecon_play(fastdecon_stream *s) {
  fastdecon_start(s);
  for (int frame = 0; frame < s->matrix.taps; frame += s->matrix.block) {
    fastdecon_block(s, -1);
  }
  fastdecon_rest();
  const double period = s->rate > 0 ? (double)s->matrix.block / s->rate : 0;
  const double start = fastdecon_now();
  for (int block = 0; block < s->blocks; block++) {
    fastdecon_sleep_until(start + block * period);
    fastdecon_block(s, block);
    s->times[block] = fastdecon_now() - start;
  }
}

static inline void fastdecon_unload(fastdecon_stream *s) {
  fastdecon_stop(s);
  void *arrays[] = {
      s->matrix.filters, s->audio,   s->output,         s->silence, s->term, s->in, s->out,
      s->times,          s->engines, s->engine_matrices};
  for (size_t array = 0; array < sizeof arrays / sizeof *arrays; array++) {
    free(arrays[array]);
  }
}

// Returns channels of another length, cut or filled with zeros.
static inline float *fastdecon_resized(const float *from, size_t channels, size_t old_frames,
                                       size_t frames) {
  float *to = (float *)fastdecon_zeros(channels * frames, sizeof(float));
  for (size_t channel = 0; channel < channels; channel++) {
    memcpy(to + channel * frames, from + channel * old_frames,
           (frames < old_frames ? frames : old_frames) * sizeof(float));
  }
  return to;
}

static inline void fastdecon_load(fastdecon_stream *s) {
  fastdecon_unload(s);
  int shape[3];
  float *filters = (float *)fastdecon_read("filters", sizeof(float), shape);
  const fastdecon_matrix m = {shape[0], shape[1], shape[2], fastdecon_number("block="), filters};
  s->matrix = m;
  s->plays = fastdecon_says("load play");
  s->rate = fastdecon_number("rate=");
  s->engine_count = s->plays ? fastdecon_number("copies=") : 1;
  s->engine_count *= s->convolver.mono ? m.outputs * m.inputs : 1;
  float *audio = (float *)fastdecon_read("audio", sizeof(float), shape);
  s->frames = shape[1];
  s->blocks = (s->frames - 1) / m.block + 1;
  s->audio = fastdecon_resized(audio, m.inputs, s->frames, (size_t)s->blocks * m.block);
  free(audio);
  s->output = (float *)fastdecon_zeros((size_t)m.outputs * s->blocks * m.block, sizeof(float));
  s->silence = (float *)fastdecon_zeros(m.block, sizeof(float));
  s->term = (float *)fastdecon_zeros(m.block, sizeof(float));
  s->in = (float **)fastdecon_zeros(m.inputs, sizeof(float *));
  s->out = (float **)fastdecon_zeros(m.outputs, sizeof(float *));
  s->times = (double *)fastdecon_zeros(s->blocks, sizeof(double));
  s->engines = (void **)fastdecon_zeros(s->engine_count, sizeof(void *));
  s->engine_matrices = (fastdecon_matrix *)fastdecon_zeros(s->engine_count, sizeof m);
  if (!s->plays) {
    fastdecon_start(s);
  }
}

// Like fastdecon's own streams, the timed runs follow each other without a reset. So only the first
// begins in silence, and after several the output comes from fresh engines.
static inline void fastdecon_save(fastdecon_stream *s) {
  if (s->plays) {
    fastdecon_write("times", "f8", s->times, 1, &s->blocks);
  } else if (s->passes > 1) {
    fastdecon_start(s);
    fastdecon_pass(s);
  }
  const int shape[] = {s->matrix.outputs, s->frames};
  float *output =
      fastdecon_resized(s->output, shape[0], (size_t)s->blocks * s->matrix.block, s->frames);
  fastdecon_write("output", "f4", output, 2, shape);
  free(output);
}

// Offers `stream` and `play` in single precision, until stdin ends. Returns the status for main.
static inline int fastdecon_serve(fastdecon_convolver convolver) {
  fastdecon_stream s;
  memset(&s, 0, sizeof s);
  s.convolver = convolver;
  printf("name %s\nversion %s\nlimits %s\noffers single stream play\n", convolver.name,
         convolver.version, convolver.limits);
  while (fastdecon_next()) {
    if (fastdecon_says("load")) {
      fastdecon_load(&s);
    } else if (fastdecon_says("save")) {
      fastdecon_save(&s);
    }
    for (int runs = fastdecon_number("run "); runs > 0; runs--) {
      (s.plays ? fastdecon_play : fastdecon_pass)(&s);
    }
    printf("ok %s\n", fastdecon_settings);
  }
  fastdecon_unload(&s);
  return 0;
}
