// What OpenCL C and CUDA spell differently. The host defines DOUBLE, ON_CORES, LANES and TILE.

#ifdef __CUDACC__
#define KERNEL extern "C" __global__ void
#define INLINE static __device__ __forceinline__
#define GLOBAL
#define LOCAL
#define SHARED __shared__
#define ITEM ((int)threadIdx.x)
#define ITEMS ((int)blockDim.x)
#define GROUP ((int)blockIdx.x)
#define GROUPS ((int)gridDim.x)
#define BARRIER() __syncthreads()
#define ATOMIC_MIN atomicMin
#define ATOMIC_EXCHANGE atomicExch
#define NOT_A_NUMBER __int_as_float(0x7fc00000)
#else
#if DOUBLE || defined(STORES_DOUBLES)
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#endif
#define KERNEL __kernel void
#define INLINE static inline __attribute__((always_inline))
#define GLOBAL __global
#define LOCAL __local
#define SHARED __local
#define ITEM ((int)get_local_id(0))
#define ITEMS ((int)get_local_size(0))
#define GROUP ((int)get_group_id(0))
#define GROUPS ((int)get_num_groups(0))
#define BARRIER() barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)
#define ATOMIC_MIN atomic_min
#define ATOMIC_EXCHANGE atomic_xchg
#define NOT_A_NUMBER NAN
#endif

#define UNROLL _Pragma("unroll")
#define ROLLED _Pragma("unroll 1")

#if DOUBLE
#define REAL double
#define EPSILON 1.1102230246251565e-16
#else
#define REAL float
#define EPSILON 5.9604645e-8f
#endif
typedef REAL real;

// ab + c and c - ab. NVIDIA's compiler leaves a difference unfused in its PTX unless it is told.
// OpenCL's fma is not used, as a device without the instruction would emulate it.
#ifdef __CUDA_ARCH__
#define ADD_TIMES(c, a, b) fma(a, b, c)
#define SUBTRACT_TIMES(c, a, b) fma(-(a), b, c)
#else
#define ADD_TIMES(c, a, b) ((c) + (a) * (b))
#define SUBTRACT_TIMES(c, a, b) ((c) - (a) * (b))
#endif

#define WORKER (GROUP * ITEMS + ITEM)
#define WORKERS (GROUPS * ITEMS)

// A core does best on a run of jobs in a row; a GPU when neighbouring items take neighbouring jobs.
#if ON_CORES
#define RUN_END(worker, jobs) ((int)((long)(worker) * (jobs) / WORKERS))
#define FOR_EACH_JOB(job, jobs)                                                                    \
  for (int job = RUN_END(WORKER, jobs), end = RUN_END(WORKER + 1, jobs); job < end; job++)
#else
#define FOR_EACH_JOB(job, jobs) for (int job = WORKER; job < (jobs); job += WORKERS)
#endif

// Shares a loop among the items of a work-group.
#define FOR_EACH_ITEM(index, count) for (int index = ITEM; index < (count); index += ITEMS)

// Whether the compiler goes straight to a processor's instructions, and not through SPIR or SPIR-V.
#if defined(__x86_64__) || defined(__aarch64__)
#define NATIVE_CODE 1
#else
#define NATIVE_CODE 0
#endif

#ifdef __has_builtin
#define HAS_BUILTIN(name) __has_builtin(name)
#else
#define HAS_BUILTIN(name) 0
#endif

// Hints about caches, which only compilers for x86 are known to take.
#if ON_CORES && defined(__x86_64__) && HAS_BUILTIN(__builtin_prefetch)
#define PREFETCH(address) __builtin_prefetch((const void *)(size_t)(address), 0, 2)
#else
#define PREFETCH(address)
#endif
#if ON_CORES && defined(__x86_64__) && HAS_BUILTIN(__builtin_nontemporal_store)
#define STORE_PAST_CACHE(address, value) __builtin_nontemporal_store(value, address)
#else
#define STORE_PAST_CACHE(address, value) (*(address) = (value))
#endif
