package org.fastdecon.results.internal.figures;

/** A value at a place, which a {@link Section} gives the name of a {@link Figure}. */
public record Reading(Place place, double value) {}
