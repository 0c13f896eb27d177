/** Roots of polynomials, and the poles and zeros of the ideal inverse filter. */
package org.fastdecon.core.polynomial;
