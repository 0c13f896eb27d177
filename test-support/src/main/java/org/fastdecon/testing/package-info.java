/**
 * Helpers that the tests of several modules share. Start reading at {@link
 * org.fastdecon.testing.Prerequisites}.
 */
package org.fastdecon.testing;
