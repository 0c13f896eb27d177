/**
 * Measures of a plant and of any filters that feed it. A measure that does not apply is NaN, and
 * the level of silence is −∞ dB.
 */
package org.fastdecon.core.analysis;
