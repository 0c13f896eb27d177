/** Prepares measured plants, and models others. */
package org.fastdecon.core.plant;
