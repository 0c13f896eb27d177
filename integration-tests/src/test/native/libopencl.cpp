// Stands in for OpenCL on a laptop with chatty drivers: an integrated GPU, a device that answers no
// query, a discrete GPU, and a software renderer that poses as one. None can be opened, so the
// errors show the order in which they are tried. Like Apple's, it refuses a type that it lacks.
#include <cstdint>
#include <cstdio>
#include <cstring>

namespace {
enum { SUCCESS = 0, DEVICE_NOT_AVAILABLE = -2, OUT_OF_RESOURCES = -5, INVALID_VALUE = -30 };
enum : intptr_t { INTEGRATED = 1, MUTE, DISCRETE, RENDERER };
constexpr uint64_t GPU = 4;
enum {
  TYPE = 0x1000,
  NAME = 0x102B,
  DRIVER = 0x102D,
  VERSION = 0x102F,
  EXTENSIONS,
  UNIFIED = 0x1035
};

int give(const void *value, size_t size, void *to, size_t *given) {
  if (to) {
    std::memcpy(to, value, size);
  }
  if (given) {
    *given = size;
  }
  return SUCCESS;
}

int give(const char *text, void *to, size_t *given) {
  return give(text, std::strlen(text) + 1, to, given);
}
} // namespace

extern "C" {
int clGetPlatformIDs(unsigned, intptr_t *platforms, unsigned *count) {
  std::puts("chatter on stdout");
  std::fputs("chatter on stderr\n", stderr);
  return *platforms = 1, *count = 1, SUCCESS;
}

int clGetPlatformInfo(intptr_t, unsigned, size_t, void *to, size_t *given) {
  return give("Laptop", to, given);
}

int clGetDeviceIDs(intptr_t, uint64_t types, unsigned, intptr_t *devices, unsigned *count) {
  for (*count = 0; *count < RENDERER; ++*count) {
    devices[*count] = *count + 1;
  }
  return types == GPU ? SUCCESS : INVALID_VALUE;
}

int clGetDeviceInfo(intptr_t device, unsigned property, size_t, void *to, size_t *given) {
  const uint64_t number = property == TYPE      ? GPU
                          : property == UNIFIED ? device == INTEGRATED
                                                : 1 << 16;
  if (device == MUTE) {
    return OUT_OF_RESOURCES;
  }
  switch (property) {
  case NAME:
    return give(device == INTEGRATED ? "Integrated"
                : device == DISCRETE ? "Discrete"
                                     : "Microsoft Basic Render Driver",
                to, given);
  case DRIVER:
  case VERSION:
    return give("OpenCL 3.0", to, given);
  case EXTENSIONS:
    return give("cl_khr_fp64", to, given);
  default:
    return give(&number, sizeof number, to, given);
  }
}

void *clCreateContext(void *, unsigned, void *, void *, void *, int *status) {
  std::fputs("chatter in a context\n", stderr);
  return *status = DEVICE_NOT_AVAILABLE, nullptr;
}
}
