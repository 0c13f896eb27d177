package org.fastdecon.results.internal.figures;

import java.util.function.Predicate;

/**
 * Something wrong with filters that their figures may not show, or may even reward.
 *
 * @param words a clause, such as "signal 2 is silent"
 * @param spoils picks the figures that meet no requirement because of it
 */
public record Fault(String words, Predicate<Figure> spoils) {}
