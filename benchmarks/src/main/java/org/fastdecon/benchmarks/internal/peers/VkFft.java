package org.fastdecon.benchmarks.internal.peers;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fastdecon.benchmarks.internal.subject.Contender;
import org.fastdecon.benchmarks.internal.subject.Round;
import org.fastdecon.benchmarks.internal.trial.Workload;
import org.fastdecon.benchmarks.internal.workloads.Transform;
import org.fastdecon.core.Backends;
import org.fastdecon.core.Device;

/** VkFFT's transforms on one of the OpenCL devices that fastdecon is timed on. */
final class VkFft implements Peer {
  private static final String BACKEND = "opencl";

  private final Device device;

  private VkFft(Device device) {
    this.device = device;
  }

  /** Returns a peer for each real OpenCL device among some. */
  static Stream<Peer> on(List<Device> devices) {
    return devices.stream()
        .filter(device -> device.id().startsWith(BACKEND) && device.kind() != Device.Kind.SIMULATED)
        .map(VkFft::new);
  }

  @Override
  public String id() {
    return device.id().replace(BACKEND, "vkfft");
  }

  @Override
  public String install() {
    return "apt install g++ libvkfft-dev ocl-icd-opencl-dev";
  }

  @Override
  public boolean isInstalled() {
    return CppCompiler.finds("vkFFT.h", "-DVKFFT_BACKEND=3");
  }

  @Override
  public boolean takes(Workload workload) {
    return workload instanceof Transform && device.precisions().contains(workload.precision());
  }

  @Override
  public Contender start(Round round) {
    long namesakesBefore =
        Backends.devices(unavailable -> {}).stream()
            .takeWhile(other -> !other.id().equals(device.id()))
            .filter(other -> other.id().startsWith(BACKEND) && other.name().equals(device.name()))
            .count();
    Map<String, String> variables =
        Map.of("PEER_DEVICE", device.name(), "PEER_DEVICE_SKIP", Long.toString(namesakesBefore));
    // VkFFT only writes kernels on the host, and optimising that would take a minute.
    return Driver.start(
        round,
        scratch ->
            CppCompiler.build(scratch, "vkfft", round.precision(), "-O0 -w -lOpenCL")
                .with(variables));
  }
}
