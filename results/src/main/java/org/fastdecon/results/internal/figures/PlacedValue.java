package org.fastdecon.results.internal.figures;

/** A value at a place, which a {@link FindingsSection} gives the name of a {@link Figure}. */
public record PlacedValue(Place place, double value) {}
