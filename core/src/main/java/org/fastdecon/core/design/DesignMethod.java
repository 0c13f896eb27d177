package org.fastdecon.core.design;

import java.util.List;
import org.fastdecon.core.Backend;
import org.fastdecon.core.FilterMatrix;

/** A way to design FIR filters. A method never changes; each setting returns a new one. */
public sealed interface DesignMethod permits FirMethod, RoomCorrection, BassManagement {
  /** Designs filters for a plant of microphones × loudspeakers. */
  Design design(FilterMatrix plant, Backend backend);

  /** Designs for the plant as measured at further positions too. */
  DesignMethod otherPositions(List<FilterMatrix> plants);

  /**
   * Estimates the arithmetic operations that a device would take over. The figure is rough, and
   * only meant to tell whether a device is worth the time that it takes to open.
   */
  default double operations(FilterMatrix plant) {
    return 0;
  }
}
