/** The binding to CUDA's driver API through JCuda. Not part of the public API. */
package org.fastdecon.gpu.internal.cuda;
