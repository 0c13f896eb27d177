/**
 * Long convolutions by overlap-save. Start at {@code KernelConvolvers}, which picks one for the job
 * and the device. Not API.
 */
package org.fastdecon.gpu.internal.convolve;
