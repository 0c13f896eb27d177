/** The design methods, each written once against {@link org.fastdecon.core.Backend}. */
package org.fastdecon.core.design;
