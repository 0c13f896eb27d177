/**
 * Cuts signals up and sums them up on the device, so that they need not visit the host. Start at
 * {@link org.fastdecon.gpu.internal.signals.Splices}. Not API.
 */
package org.fastdecon.gpu.internal.signals;
