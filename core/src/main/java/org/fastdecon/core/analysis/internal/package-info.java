/**
 * What the analyses share: filters joined to a plant and a target, the responses that they give,
 * and the bands in which these are judged. Start reading at {@link
 * org.fastdecon.core.analysis.internal.Chain}.
 */
package org.fastdecon.core.analysis.internal;
