/**
 * The {@code cpu} backend, with its transforms, solves and convolvers. Start at {@code CpuBackend}.
 * Not API: open it with {@code Backends.open("cpu")}.
 */
package org.fastdecon.cpu.internal;
