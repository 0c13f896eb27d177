// Just enough of CUDA's language for g++ to compile the kernels' CUDA form. Blocks run one after
// another, so one static array serves as every block's shared memory.
#include "kernel_abi.h"
#include <string.h>

extern "C" StandInKernel stand_in_kernel;

#define __CUDACC__
#define __global__
#define __device__
#define __forceinline__ inline
#define __shared__ static
#define threadIdx stand_in_kernel.threadIdx
#define blockIdx stand_in_kernel.blockIdx
#define blockDim stand_in_kernel.blockDim
#define gridDim stand_in_kernel.gridDim
#define __syncthreads() stand_in_kernel.barrier()
#define __int_as_float(bits) __builtin_bit_cast(float, bits)

inline int min(int a, int b) { return a < b ? a : b; }
inline int max(int a, int b) { return a > b ? a : b; }
inline float sqrt(float x) { return __builtin_sqrtf(x); }
inline double sqrt(double x) { return __builtin_sqrt(x); }
inline float fabs(float x) { return __builtin_fabsf(x); }
inline double fabs(double x) { return __builtin_fabs(x); }
inline void atomicMin(int *word, int value) { *word = min(*word, value); }
inline void atomicExch(int *word, int value) { *word = value; }

// Parameters lie one after another, each aligned to its own size.
template <class T> size_t place_of(size_t &end) {
  end = (end + sizeof(T) - 1) / sizeof(T) * sizeof(T) + sizeof(T);
  return end - sizeof(T);
}

template <class T> T next_parameter(const char *parameters, size_t &end) {
  T value;
  memcpy(&value, parameters + place_of<T>(end), sizeof(T));
  return value;
}

template <class T> void note_parameter(StandInKernel &kernel) {
  const size_t offset = place_of<T>(kernel.parameterBytes);
  if (sizeof(T) == sizeof(void *)) {
    kernel.pointerOffsets[kernel.pointers++] = offset;
  }
}

template <auto function, class... Parameters>
StandInKernel describe(const char *name, void (*)(Parameters...)) {
  // Braces evaluate their elements in order, which a call's parentheses do not.
  struct Call {
    Call(Parameters... values) { function(values...); }
  };
  StandInKernel kernel = {name, [](const char *parameters) {
                            size_t end = 0;
                            Call{next_parameter<Parameters>(parameters, end)...};
                          }};
  (note_parameter<Parameters>(kernel), ...);
  return kernel;
}

#define STAND_IN_EXPORT(name) StandInKernel stand_in_kernel = describe<name>(#name, name);
