// Stands in for CUDA's driver, and runs kernels on the CPU.
//
// It enforces the documented rules, and prints "stand-in: ..." for each that is broken. A stream's
// commands run only when it is waited for, so a missing wait gives a wrong result.
// STAND_IN_FAIL="function call error" makes one call fail, or every one if call is 0.
// Errors from 700 on lose the device.
#include "fibers.h"
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <elf.h>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <sys/mman.h>
#include <unistd.h>
#include <utility>

namespace {
enum {
  SUCCESS = 0,
  INVALID_VALUE = 1,
  NOT_INITIALIZED = 3,
  INVALID_IMAGE = 200,
  INVALID_CONTEXT = 201,
  INVALID_HANDLE = 400,
  NOT_FOUND = 500,
  NOT_READY = 600,
  ILLEGAL_ADDRESS = 700,
  OUT_OF_RESOURCES = 701,
};

// Far below the device's limit, as for a kernel that needs many registers.
constexpr int KERNEL_THREADS = 64;
constexpr size_t GUARD = 4096;

// New memory and the guards around it read as NaN.
constexpr int POISON = 0xFF;

using Stream = std::vector<std::function<void()>>;

// An event has a time once its stream has reached it.
using Event = std::optional<std::chrono::steady_clock::time_point>;

struct Context {
  std::map<char *, size_t> device, locked;
  std::map<void *, int> modules;
  std::set<Stream *> streams;
  std::set<Event *> events;
  int lost = SUCCESS;
  int shares = 0;
};

bool initialised;
thread_local Context *current;
thread_local std::vector<Context *> covered;

// Each device's primary context.
struct Contexts : std::array<Context, 2> {
  ~Contexts() {
    for (const Context &context : *this) {
      if (context.shares > 0) {
        std::puts("stand-in: a context was never destroyed");
      }
    }
  }
} contexts;

int broken(int error, const char *rule) {
  std::printf("stand-in: %s\n", rule);
  std::fflush(stdout);
  return error;
}

int injected(const char *function) {
  static int calls;
  char name[64];
  int call, error;
  const char *plan = std::getenv("STAND_IN_FAIL");
  if (!plan || std::sscanf(plan, "%63s %d %d", name, &call, &error) != 3 ||
      std::strcmp(name, function) != 0 || (call && ++calls != call)) {
    return SUCCESS;
  }
  if (error >= ILLEGAL_ADDRESS && current) {
    current->lost = error;
  }
  return error;
}

int enter(const char *function) {
  if (!current) {
    return broken(INVALID_CONTEXT, "no context is current on this thread");
  }
  return current->lost ? current->lost : injected(function);
}

#define ENTER                                                                                      \
  if (const int error = enter(__func__))                                                           \
  return error

#define REQUIRE(condition, error, rule)                                                            \
  if (!(condition))                                                                                \
  return broken(error, rule)

bool holds(const std::map<char *, size_t> &buffers, const char *start, size_t bytes) {
  auto after = buffers.upper_bound(const_cast<char *>(start));
  return after != buffers.begin() && (--after, start + bytes <= after->first + after->second);
}

int allocate(std::map<char *, size_t> &buffers, char **address, size_t bytes) {
  REQUIRE(bytes > 0, INVALID_VALUE, "an allocation is empty");
  char *block =
      static_cast<char *>(std::memset(std::malloc(bytes + 2 * GUARD), POISON, bytes + 2 * GUARD));
  buffers[ *address = block + GUARD] = bytes;
  return SUCCESS;
}

int release(std::map<char *, size_t> &buffers, char *address) {
  for (Stream *stream : current->streams) {
    REQUIRE(stream->empty(), INVALID_VALUE, "memory is freed while commands may use it");
  }
  REQUIRE(buffers.erase(address), INVALID_VALUE, "what is freed is no allocation");
  std::free(address - GUARD);
  return SUCCESS;
}

int drain(Stream *stream);

int copy(char *to, const char *from, size_t bytes, bool upload, Stream *stream) {
  REQUIRE(current->streams.count(stream), INVALID_HANDLE, "the stream is not this context's");
  REQUIRE(holds(current->device, upload ? to : from, bytes), INVALID_VALUE,
          "a copy overruns the device's buffer");
  // A copy with pageable memory returns when the host's side of it is done.
  if (!holds(current->locked, upload ? from : to, bytes)) {
    const int error = drain(stream);
    return std::memcpy(to, from, bytes), error;
  }
  stream->push_back([=] { std::memcpy(to, from, bytes); });
  return SUCCESS;
}

void execute(StandInKernel *kernel, unsigned blocks, unsigned threads,
             const std::string &parameters, const std::vector<char *> &buffers) {
  static const std::string untouched(GUARD, char(POISON));
  kernel->gridDim.x = blocks;
  kernel->blockDim.x = threads;
  for (unsigned block = blocks; block-- > 0 && !current->lost;) {
    kernel->blockIdx.x = block;
    if (!fibers::run_block(kernel, parameters.data())) {
      current->lost = broken(ILLEGAL_ADDRESS, "only some threads reach a barrier");
    }
  }
  for (char *buffer : buffers) {
    if (std::memcmp(buffer - GUARD, untouched.data(), GUARD) ||
        std::memcmp(buffer + current->device[buffer], untouched.data(), GUARD)) {
      current->lost = broken(ILLEGAL_ADDRESS, "a kernel writes beyond its buffer");
    }
  }
}

int drain(Stream *stream) {
  for (const auto &command : *stream) {
    command();
  }
  stream->clear();
  return current->lost;
}
} // namespace

extern "C" {
int cuInit(unsigned) {
  initialised = true;
  return injected(__func__);
}

// NVRTC asks for this, and goes on without it.
int cuGetExportTable(const void **table, const void *) { return *table = nullptr, NOT_FOUND; }

int cuDriverGetVersion(int *version) { return *version = 12060, SUCCESS; }

int cuDeviceGetCount(int *count) {
  REQUIRE(initialised, NOT_INITIALIZED, "cuInit must come first");
  return *count = contexts.size(), SUCCESS;
}

int cuDeviceGet(int *device, int ordinal) { return *device = ordinal, SUCCESS; }

int cuDeviceGetName(char *name, int size, int device) {
  return std::snprintf(name, size, "CUDA stand-in %d", device), SUCCESS;
}

int cuDeviceTotalMem_v2(size_t *bytes, int) { return *bytes = size_t(4) << 30, injected(__func__); }

int cuDeviceGetAttribute(int *value, int attribute, int) {
  // Threads in a block, shared memory, multiprocessors, compute capability 7.5, and slow doubles.
  static const std::map<int, int> known = {{1, 1024}, {8, 48 << 10}, {16, 2},
                                           {75, 7},   {76, 5},       {87, 32}};
  REQUIRE(known.count(attribute), INVALID_VALUE, "an unknown attribute");
  return *value = known.at(attribute), SUCCESS;
}

int cuDevicePrimaryCtxRetain(Context **context, int device) {
  if (const int error = injected(__func__)) {
    return error;
  }
  *context = &contexts[device];
  return (*context)->shares++, SUCCESS;
}

int cuDevicePrimaryCtxRelease_v2(int device) {
  Context &context = contexts[device];
  REQUIRE(context.shares > 0, INVALID_CONTEXT, "a context is released once too often");
  REQUIRE(!current, SUCCESS, "a context was left current on the caller's thread");
  if (--context.shares > 0) {
    return SUCCESS;
  }
  const Context last = std::exchange(context, {});
  REQUIRE(last.lost || last.device.size() + last.locked.size() + last.modules.size() +
                               last.streams.size() + last.events.size() ==
                           0,
          SUCCESS, "memory, a module, a stream or an event has leaked");
  return SUCCESS;
}

int cuCtxPushCurrent_v2(Context *context) {
  REQUIRE(context->shares > 0, INVALID_CONTEXT, "the context is destroyed");
  return covered.push_back(std::exchange(current, context)), SUCCESS;
}

int cuCtxPopCurrent_v2(Context **context) {
  REQUIRE(current, INVALID_CONTEXT, "no context is current on this thread");
  *context = std::exchange(current, covered.back());
  return covered.pop_back(), SUCCESS;
}

int cuCtxSynchronize() {
  ENTER;
  for (Stream *stream : current->streams) {
    drain(stream);
  }
  return current->lost;
}

int cuMemAlloc_v2(char **address, size_t bytes) {
  ENTER;
  return allocate(current->device, address, bytes);
}

int cuMemHostAlloc(char **address, size_t bytes, unsigned) {
  ENTER;
  return allocate(current->locked, address, bytes);
}

int cuMemFree_v2(char *address) {
  ENTER;
  return release(current->device, address);
}

int cuMemFreeHost(char *address) {
  ENTER;
  return release(current->locked, address);
}

int cuMemcpyHtoDAsync_v2(char *to, const char *from, size_t bytes, Stream *stream) {
  ENTER;
  return copy(to, from, bytes, true, stream);
}

int cuMemcpyDtoHAsync_v2(char *to, const char *from, size_t bytes, Stream *stream) {
  ENTER;
  return copy(to, from, bytes, false, stream);
}

int cuModuleLoadData(void **module, const Elf64_Ehdr *image) {
  ENTER;
  // A real compiler on this machine may be tried first, and its code cannot run here.
  if (std::memcmp(image, ELFMAG, SELFMAG) || image->e_machine != EM_X86_64) {
    return INVALID_IMAGE;
  }
  const ssize_t bytes = image->e_shoff + image->e_shnum * image->e_shentsize;
  const int file = memfd_create("cubin", MFD_CLOEXEC);
  *module = write(file, image, bytes) == bytes
                ? dlopen(("/proc/self/fd/" + std::to_string(file)).c_str(), RTLD_NOW)
                : nullptr;
  REQUIRE(*module, INVALID_IMAGE, "the image cannot be loaded");
  return current->modules[*module] = file, SUCCESS;
}

int cuModuleUnload(void *module) {
  ENTER;
  REQUIRE(current->modules.count(module), INVALID_HANDLE, "the module is not this context's");
  dlclose(module);
  close(current->modules.extract(module).mapped());
  return SUCCESS;
}

int cuModuleGetFunction(StandInKernel **kernel, void *module, const char *name) {
  ENTER;
  *kernel = static_cast<StandInKernel *>(dlsym(module, "stand_in_kernel"));
  REQUIRE(!std::strcmp((*kernel)->name, name), NOT_FOUND, "the module has no such kernel");
  return SUCCESS;
}

int cuFuncGetAttribute(int *value, int attribute, StandInKernel *) {
  ENTER;
  REQUIRE(attribute == 0, INVALID_VALUE, "an unknown attribute");
  return *value = KERNEL_THREADS, SUCCESS;
}

int cuStreamCreate(Stream **stream, unsigned) {
  ENTER;
  return current->streams.insert(*stream = new Stream), SUCCESS;
}

int cuStreamSynchronize(Stream *stream) {
  ENTER;
  REQUIRE(current->streams.count(stream), INVALID_HANDLE, "the stream is not this context's");
  return drain(stream);
}

int cuStreamDestroy_v2(Stream *stream) {
  ENTER;
  REQUIRE(current->streams.erase(stream), INVALID_HANDLE, "the stream is not this context's");
  return SUCCESS;
}

int cuEventCreate(Event **event, unsigned) {
  ENTER;
  return current->events.insert(*event = new Event), SUCCESS;
}

int cuEventRecord(Event *event, Stream *stream) {
  ENTER;
  REQUIRE(current->events.count(event) && current->streams.count(stream), INVALID_HANDLE,
          "the event or the stream is not this context's");
  stream->push_back([=] { *event = std::chrono::steady_clock::now(); });
  return SUCCESS;
}

int cuEventElapsedTime(float *milliseconds, Event *start, Event *end) {
  ENTER;
  REQUIRE(current->events.count(start) && current->events.count(end), INVALID_HANDLE,
          "an event is not this context's");
  REQUIRE(*start && *end, NOT_READY, "an event is read before its stream has reached it");
  return *milliseconds = std::chrono::duration<float, std::milli>(**end - **start).count(), SUCCESS;
}

int cuEventDestroy_v2(Event *event) {
  ENTER;
  REQUIRE(current->events.erase(event), INVALID_HANDLE, "the event is not this context's");
  return SUCCESS;
}

int cuLaunchKernel(StandInKernel *kernel, unsigned blocks, unsigned gridY, unsigned gridZ,
                   unsigned threads, unsigned blockY, unsigned blockZ, unsigned, Stream *stream,
                   void **single, void **extra) {
  ENTER;
  REQUIRE(current->streams.count(stream), INVALID_HANDLE, "the stream is not this context's");
  REQUIRE(int(blocks) > 0 && threads > 0 && gridY * gridZ * blockY * blockZ == 1, INVALID_VALUE,
          "the grid is empty or too large");
  REQUIRE(threads <= KERNEL_THREADS, OUT_OF_RESOURCES, "the block exceeds the kernel's limit");
  REQUIRE(!single && extra[0] == (void *)1 && extra[2] == (void *)2 && !extra[4], INVALID_VALUE,
          "the parameters are not one block and its size");
  REQUIRE(*static_cast<size_t *>(extra[3]) == kernel->parameterBytes, INVALID_VALUE,
          "the parameters do not have the kernel's size");
  const std::string parameters(static_cast<char *>(extra[1]), kernel->parameterBytes);
  std::vector<char *> buffers(kernel->pointers);
  for (int index = 0; index < kernel->pointers; index++) {
    std::memcpy(&buffers[index], &parameters[kernel->pointerOffsets[index]], sizeof(char *));
    REQUIRE(current->device.count(buffers[index]), INVALID_VALUE, "a pointer is no allocation");
  }
  stream->push_back([=] { execute(kernel, blocks, threads, parameters, buffers); });
  return SUCCESS;
}
}
