/** The {@code cpu} backend. Not API: open it with {@code Backends.open("cpu")}. */
package org.fastdecon.cpu.internal;
