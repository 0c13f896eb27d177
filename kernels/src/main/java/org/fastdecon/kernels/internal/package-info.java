/** Loads the device source. Not part of the public API. */
package org.fastdecon.kernels.internal;
