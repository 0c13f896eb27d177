// What the stand-in driver and a kernel compiled for it know of each other.
#include <stddef.h>

struct StandInIndex {
  unsigned x;
};

struct StandInKernel {
  const char *name;
  void (*run)(const char *parameters);
  size_t parameterBytes;
  size_t pointerOffsets[16];
  int pointers;
  StandInIndex threadIdx, blockIdx, blockDim, gridDim;
  void (*barrier)();
};
