package org.fastdecon.results.internal.compare;

import org.fastdecon.results.internal.run.Row;
import org.jspecify.annotations.Nullable;

/** One row's verdict, with its median time or its error in each record that has one. */
public record Change(
    Row.Key key, Verdict verdict, @Nullable Double before, @Nullable Double after, String note) {}
