/** The kernels' shapes and parameters, and how they are stored. Not part of the public API. */
package org.fastdecon.gpu.internal.tuning;
