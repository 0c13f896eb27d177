package org.fastdecon.results.internal.analysis;

import org.fastdecon.core.FilterMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Filters, with what they feed and aim at. Channels that do not mix are a circuit each.
 *
 * @param firstSignal the number that the circuit's first signal has among all, from 0
 * @param bypass what feeds the plant without the filters; null if the signals cannot bypass them
 */
record Circuit(
    int firstSignal,
    FilterMatrix plant,
    FilterMatrix filters,
    @Nullable FilterMatrix bypass,
    FilterMatrix target) {}
