/** Plays audio through filters, here or in another program. Not part of the public API. */
package org.fastdecon.formats.internal.play;
