/** Filter matrices, and the {@link org.fastdecon.core.Backend} that computes with them. */
package org.fastdecon.core;
