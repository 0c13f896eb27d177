package org.fastdecon.validation;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * An array that shows why a check failed, laid out as in the protocol for external programs.
 *
 * @param name {@code expected}, {@code actual}, or the name of an input such as {@code plant}
 * @param numbers by their place when the last index runs fastest; a complex element is two numbers,
 *     the real part first
 */
public record Evidence(
    String name, List<Integer> shape, boolean complex, IntToDoubleFunction numbers) {}
