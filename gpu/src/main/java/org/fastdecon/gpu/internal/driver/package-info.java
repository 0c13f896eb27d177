/** The thin interface that OpenCL and CUDA each implement. Not part of the public API. */
package org.fastdecon.gpu.internal.driver;
