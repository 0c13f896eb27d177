package org.fastdecon.formats.internal.common;

import java.nio.file.Path;
import java.util.Map;

/**
 * Where a matrix's path came from, and which of its taps are the file's and not padding.
 *
 * @param channel in the file, from 0
 * @param start the tap that is the file's first sample
 */
public record PathSource(
    Path file, int channel, int start, int length, Map<Statement.Topic, Statement> header) {}
