/**
 * What all cases are made of: the backend under test, test signals, measures of error, and the
 * words for where an output is wrong. Start reading at {@link Case}.
 */
package org.fastdecon.validation.internal.common;
