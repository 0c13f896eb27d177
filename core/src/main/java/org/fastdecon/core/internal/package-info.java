/**
 * Small numerics that fastdecon's modules share, what work costs on each sort of device, and the
 * plain transforms that give the checks their right answers. Not API: anything here may change in
 * any release. Start reading at {@link Envelopes}.
 */
package org.fastdecon.core.internal;
