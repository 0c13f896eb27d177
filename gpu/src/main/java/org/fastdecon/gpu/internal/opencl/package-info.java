/** The binding to OpenCL through JOCL. Not part of the public API. */
package org.fastdecon.gpu.internal.opencl;
