/**
 * Plain numerics that give the validation and the benchmarks their right answers. No backend may
 * use them. Start reading at {@link org.fastdecon.core.internal.oracle.HostFft}.
 */
package org.fastdecon.core.internal.oracle;
