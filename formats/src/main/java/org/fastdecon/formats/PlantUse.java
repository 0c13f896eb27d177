package org.fastdecon.formats;

/**
 * What a design or an analysis relies on in a measured plant. Each use includes those before it.
 */
public enum PlantUse {
  /** The paths' magnitudes and their levels against each other, as room correction does. */
  MAGNITUDES,
  /** Also each path's own phase, as the inverse of a single channel does. */
  EACH_PATH,
  /** Also the delays between the paths, as anything does in which loudspeakers add up. */
  MATRIX
}
