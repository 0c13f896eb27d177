// Runs a block's threads as fibers, each up to its next barrier in turn. swapcontext would make a
// system call for every one of the hundred million switches, so this has its own for x86-64.
#include "kernel_abi.h"
#include <vector>

extern "C" void switch_stack(void **saved, void *next);
asm(".text\n"
    "switch_stack:\n"
    "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15\n"
    "mov %rsp, (%rdi); mov %rsi, %rsp\n"
    "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp\n"
    "ret\n");

namespace fibers {
constexpr size_t STACK_WORDS = 8200;
constexpr int SAVED_REGISTERS = 6;

inline std::vector<void *> stacks, threads;
inline void *scheduler;
inline StandInKernel *kernel;
inline const char *parameters;
inline unsigned ended;

inline void barrier() { switch_stack(&threads[kernel->threadIdx.x], scheduler); }

inline void start() {
  kernel->run(parameters);
  ended++;
  barrier();
}

// Returns false if some threads end while others wait at a barrier.
inline bool run_block(StandInKernel *block, const char *arguments) {
  const unsigned count = block->blockDim.x;
  kernel = block;
  kernel->barrier = barrier;
  parameters = arguments;
  stacks.resize(count * STACK_WORDS);
  threads.resize(count);
  for (unsigned thread = 0; thread < count; thread++) {
    void **entry = &stacks[(thread + 1) * STACK_WORDS - 2];
    *entry = reinterpret_cast<void *>(start);
    threads[thread] = entry - SAVED_REGISTERS;
  }
  for (ended = 0; ended == 0;) {
    // Last thread first: code that only works in the order of its indices should not pass.
    for (unsigned thread = count; thread-- > 0;) {
      kernel->threadIdx.x = thread;
      switch_stack(&scheduler, threads[thread]);
    }
  }
  return ended == count;
}
} // namespace fibers
