/** The one host implementation of the opencl and cuda backends. Not part of the public API. */
package org.fastdecon.gpu.internal;
