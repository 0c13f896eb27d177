package org.fastdecon.formats.internal.play;

import java.util.Map;
import org.fastdecon.core.FilterMatrix;

/**
 * What a player needs: texts that name their filter files relative to their own folder, so that the
 * folder can be moved. Both are given by the name of their file.
 */
public record SetUp(Map<String, String> texts, Map<String, FilterMatrix> filterFiles) {}
