// Real forward transforms by VkFFT, from a buffer on an OpenCL device to another. PEER_DEVICE names
// the device, and PEER_DEVICE_SKIP says how many devices of that name come before it.
#define VKFFT_BACKEND 3
#define CL_TARGET_OPENCL_VERSION 120
#include "driver.h"
#include <vkFFT.h>

static void check(int status, const std::string &doing) {
  if (status != 0) {
    fail(doing + " failed with code " + std::to_string(status));
  }
}

static std::string name_of(cl_device_id device) {
  char name[256] = {};
  clGetDeviceInfo(device, CL_DEVICE_NAME, sizeof name - 1, name, nullptr);
  return name;
}

static std::pair<cl_platform_id, cl_device_id> chosen_device() {
  constexpr cl_uint MOST = 64;
  int skip = std::atoi(environment("PEER_DEVICE_SKIP").c_str());
  cl_platform_id platforms[MOST];
  cl_uint platform_count = 0;
  check(clGetPlatformIDs(MOST, platforms, &platform_count), "listing the platforms");
  for (cl_uint platform = 0; platform < std::min(MOST, platform_count); platform++) {
    cl_device_id devices[MOST];
    cl_uint count = 0;
    clGetDeviceIDs(platforms[platform], CL_DEVICE_TYPE_ALL, MOST, devices, &count);
    for (cl_uint index = 0; index < std::min(MOST, count); index++) {
      if (name_of(devices[index]).find(environment("PEER_DEVICE")) != std::string::npos &&
          skip-- == 0) {
        return {platforms[platform], devices[index]};
      }
    }
  }
  fail("no OpenCL device is named " + environment("PEER_DEVICE"));
}

int main() {
  const int version = VkFFTGetVersion();
  offer("VkFFT " + std::to_string(version / 10000) + "." + std::to_string(version / 100 % 100) +
            "." + std::to_string(version % 100),
        "forward");
  Input<Real> input("signals");
  std::vector<Real> &signals = input.values;
  const size_t count = input.shape[0];
  const size_t size = input.shape[1];
  std::vector<Real> spectra((size + 2) * count);
  uint64_t in_bytes = signals.size() * sizeof(Real);
  uint64_t out_bytes = spectra.size() * sizeof(Real);

  auto [platform, device] = chosen_device();
  cl_int status;
  cl_context context = clCreateContext(nullptr, 1, &device, nullptr, nullptr, &status);
  check(status, "creating a context");
  cl_command_queue queue = clCreateCommandQueue(context, device, 0, &status);
  check(status, "creating a queue");
  cl_mem in = clCreateBuffer(context, CL_MEM_COPY_HOST_PTR, in_bytes, signals.data(), &status);
  check(status, "allocating the input");
  cl_mem out = clCreateBuffer(context, CL_MEM_READ_WRITE, out_bytes, nullptr, &status);
  check(status, "allocating the output");

  VkFFTConfiguration plan = {};
  plan.platform = &platform;
  plan.device = &device;
  plan.context = &context;
  plan.FFTdim = 1;
  plan.size[0] = size;
  plan.numberBatches = count;
  plan.performR2C = 1;
  plan.makeForwardPlanOnly = 1;
  plan.doublePrecision = DOUBLE_PRECISION;
  plan.isInputFormatted = 1;
  plan.inputBuffer = &in;
  plan.inputBufferSize = &in_bytes;
  plan.inputBufferStride[0] = size;
  plan.buffer = &out;
  plan.bufferSize = &out_bytes;

  const auto with_tables = [&](bool tables) -> Variant {
    return {std::string(tables ? "twiddle tables" : "default twiddles") + ", on " + name_of(device),
            [&, tables]() -> Run {
              plan.useLUT = tables;
              auto *application = new VkFFTApplication{};
              check(initializeVkFFT(application, plan), "VkFFT's planning");
              const Run run = [&queue, application] {
                VkFFTLaunchParams launch = {};
                launch.commandQueue = &queue;
                check(VkFFTAppend(application, -1, &launch), "VkFFT's launch");
                check(clFinish(queue), "running VkFFT's kernels");
              };
              // Some drivers compile only at the first launch.
              run();
              return run;
            }};
  };
  serve({with_tables(true), with_tables(false)}, [&] {
    check(
        clEnqueueReadBuffer(queue, out, CL_TRUE, 0, out_bytes, spectra.data(), 0, nullptr, nullptr),
        "downloading");
    const int shape[] = {int(count), int(size / 2 + 1)};
    fastdecon_write("output", COMPLEX, spectra.data(), 2, shape);
  });
}
