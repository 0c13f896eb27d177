package org.fastdecon.cli.internal.suite;

import java.util.ArrayList;
import java.util.List;
import org.fastdecon.benchmarks.internal.peers.Peer;
import org.fastdecon.benchmarks.internal.subject.TimedDevice;
import org.fastdecon.core.spi.Require;
import picocli.CommandLine.Option;

/** The choice of other tools to time. */
final class PeerOptions {
  @Option(
      names = "--peers",
      description = "Also time Eigen, FFTW, VkFFT, NumPy, PyTorch, BruteFIR and zita-convolver.")
  private boolean all;

  @Option(
      names = "--peer",
      paramLabel = "NAME",
      split = ",",
      description = "Only these peers: eigen, fftw, vkfft, numpy, torch, brutefir, zita or cp.")
  private List<String> names = new ArrayList<>();

  boolean areGiven() {
    return all || !names.isEmpty();
  }

  List<Peer> chosen(List<TimedDevice> targets) {
    List<Peer> peers = areGiven() ? Peer.all(DeviceOptions.devices(targets)) : List.of();
    List<String> known = peers.stream().map(PeerOptions::name).distinct().toList();
    for (String name : names) {
      Require.that(
          known.contains(name),
          "there is no peer '%s' for these devices; there are %s",
          name,
          String.join(", ", known));
    }
    return peers.stream().filter(peer -> names.isEmpty() || names.contains(name(peer))).toList();
  }

  /** A peer that runs on a backend's second device has a label such as {@code vkfft:1}. */
  private static String name(Peer peer) {
    return peer.id().replaceFirst(":.*", "");
  }
}
