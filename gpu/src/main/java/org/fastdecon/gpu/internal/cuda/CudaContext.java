package org.fastdecon.gpu.internal.cuda;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.fastdecon.core.DeviceException;
import org.fastdecon.gpu.internal.driver.CommandQueue;
import org.fastdecon.gpu.internal.driver.Context;
import org.fastdecon.kernels.internal.KernelSource;
import org.jspecify.annotations.Nullable;

/** A CUDA context of our own. It is made current for each call, as any thread may make the next. */
final class CudaContext implements Context {
  record CuKernel(CUfunction handle, String name, int groupLimit) implements Kernel {}

  /**
   * A buffer with page-locked host memory beside it, without which copies cannot overlap kernels.
   */
  final class CuMemory implements Memory {
    final CUdeviceptr handle = new CUdeviceptr();
    private final long bytes;
    private @Nullable Pointer staging;

    CuMemory(long bytes) {
      this.bytes = bytes;
      check("allocating " + bytes + " bytes", () -> JCudaDriver.cuMemAlloc(handle, bytes));
    }

    @Override
    public long bytes() {
      return bytes;
    }

    Pointer staging() {
      if (staging == null) {
        Pointer locked = new Pointer();
        check(
            "locking " + bytes + " bytes of host memory",
            () -> JCudaDriver.cuMemHostAlloc(locked, bytes, 0));
        staging = locked;
      }
      return staging;
    }

    @Override
    public void close() {
      // Unlike OpenCL, CUDA does not keep memory alive for the commands that still use it.
      release(JCudaDriver::cuCtxSynchronize);
      release(() -> JCudaDriver.cuMemFree(handle));
      if (staging != null) {
        release(() -> JCudaDriver.cuMemFreeHost(staging()));
      }
    }
  }

  private static final List<Supplier<Optional<CudaCompiler>>> COMPILERS =
      List.of(Nvrtc::find, Nvcc::find);
  private static final KernelSource TRIAL =
      new KernelSource("copy_rows", Map.of("DOUBLE", 0, "ON_CORES", 0));

  private final CuCalls calls;
  private final CubinCache cubins;
  private final CUcontext context = new CUcontext();
  private final Deque<IntSupplier> releases = new ArrayDeque<>();

  CudaContext(CUdevice device, CuCalls calls, Function<CudaCompiler, CubinCache> caches) {
    this.calls = calls;
    calls.check("creating a context", () -> JCudaDriver.cuCtxCreate(context, 0, device));
    releases.push(() -> JCudaDriver.cuCtxDestroy(context));
    try {
      cubins = firstThatWorks(caches);
    } catch (DeviceException failure) {
      close();
      throw failure;
    }
  }

  /**
   * A compiler may be too old or too new for the GPU or its driver. A trial kernel finds that out
   * while the next compiler, or another backend, can still be taken.
   */
  private CubinCache firstThatWorks(Function<CudaCompiler, CubinCache> caches) {
    List<DeviceException> failures = new ArrayList<>();
    for (Supplier<Optional<CudaCompiler>> finder : COMPILERS) {
      Optional<CubinCache> cache = finder.get().map(caches);
      if (cache.isPresent()) {
        try {
          load(TRIAL, cache.get());
          return cache.get();
        } catch (DeviceException unsuitable) {
          failures.add(unsuitable);
        }
      }
    }
    throw failures.isEmpty()
        ? new DeviceException(
            calls.device()
                + ": found no compiler; install NVRTC 12, or put the CUDA toolkit's nvcc on the"
                + " PATH")
        : failures.get(0);
  }

  @Override
  public Memory allocate(long bytes) {
    return new CuMemory(bytes);
  }

  @Override
  public Kernel build(KernelSource source) {
    return load(source, cubins);
  }

  private Kernel load(KernelSource source, CubinCache cache) {
    String doing = "loading " + source.name();
    byte[] cubin = cache.get(source);
    CUmodule module = new CUmodule();
    check(doing, () -> JCudaDriver.cuModuleLoadData(module, cubin));
    releases.push(() -> JCudaDriver.cuModuleUnload(module));
    CUfunction function = new CUfunction();
    check(doing, () -> JCudaDriver.cuModuleGetFunction(function, module, source.name()));
    int[] limit = {0};
    check(
        doing,
        () ->
            JCudaDriver.cuFuncGetAttribute(
                limit, CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK, function));
    return new CuKernel(function, source.name(), limit[0]);
  }

  @Override
  public CommandQueue newQueue() {
    CUstream stream = new CUstream();
    check(
        "creating a stream",
        () -> JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    releases.push(() -> JCudaDriver.cuStreamDestroy(stream));
    return new CudaStream(this, stream);
  }

  void check(String doing, IntSupplier call) {
    calls.check(doing, () -> JCudaDriver.cuCtxSetCurrent(context));
    calls.check(doing, call);
  }

  private void release(IntSupplier call) {
    CuCalls.release(() -> JCudaDriver.cuCtxSetCurrent(context));
    CuCalls.release(call);
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      release(releases.pop());
    }
  }
}
