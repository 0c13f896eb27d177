/**
 * Starts other programs, talks to them and ends them. Start reading at {@link
 * org.fastdecon.external.internal.process.Child}.
 */
package org.fastdecon.external.internal.process;
