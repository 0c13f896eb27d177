/** Inverts plants by recursion forward and backward in time: Papadopoulos and Nelson's report. */
package org.fastdecon.core.iir;
