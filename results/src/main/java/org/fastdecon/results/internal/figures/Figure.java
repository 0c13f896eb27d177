package org.fastdecon.results.internal.figures;

/**
 * One number of an analysis, for one signal, position and range.
 *
 * @param name its section, any table, and its quantity, such as {@code time.latency}
 * @param value NaN if it could not be computed
 */
public record Figure(String name, Unit unit, TableRow row, Place place, double value) {}
