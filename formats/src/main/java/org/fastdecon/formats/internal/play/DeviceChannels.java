package org.fastdecon.formats.internal.play;

import java.util.List;
import java.util.stream.IntStream;
import org.fastdecon.formats.internal.common.PathOrder;

/** Which loudspeaker each channel of a device feeds. */
final class DeviceChannels {
  /** The channels of a 7.1 device. */
  private static final int SURROUND = 8;

  private static final int LEAST_SURROUND = 6;

  private DeviceChannels() {}

  /** Returns the usual positions of so many channels. Seven are HeSuVi's: 7.1 without the LFE. */
  static List<String> positions(int channels) {
    return switch (channels) {
      case 1 -> List.of("MONO");
      case 2 -> List.of("FL", "FR");
      case 3 -> List.of("FL", "FR", "LFE");
      case 4 -> List.of("FL", "FR", "RL", "RR");
      case 5 -> List.of("FL", "FR", "FC", "RL", "RR");
      case 6 -> List.of("FL", "FR", "FC", "LFE", "RL", "RR");
      case 7 -> List.of("FL", "FR", "FC", "RL", "RR", "SL", "SR");
      case 8 -> List.of("FL", "FR", "FC", "LFE", "RL", "RR", "SL", "SR");
      default -> IntStream.range(0, channels).mapToObj(channel -> "AUX" + channel).toList();
    };
  }

  /** Tells whether filters take HeSuVi's seven inputs, which come from a device with eight. */
  static boolean skipsLfe(Routing routing) {
    return routing.inputs() == PathOrder.HESUVI_INPUTS && routing.outputs() == 2;
  }

  /** Returns the number of channels that usually come with the filters' inputs. */
  static int offered(Routing routing) {
    return skipsLfe(routing) ? SURROUND : routing.inputs();
  }

  /**
   * Returns the channel of a device that feeds an input, or −1 if it has none. Surround sound that
   * is mixed down to two channels goes by position, and all else by number.
   */
  static int channelOf(int input, Routing routing, int deviceChannels) {
    int inputs = routing.inputs();
    if (routing.outputs() == 2 && inputs >= LEAST_SURROUND && inputs <= SURROUND) {
      return positions(deviceChannels).indexOf(positions(inputs).get(input));
    }
    return input < deviceChannels ? input : -1;
  }
}
