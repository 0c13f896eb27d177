/** Judges a new run record against a base record. docs/ci.md states the rules. */
package org.fastdecon.results.internal.compare;
